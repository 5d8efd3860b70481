//! The claims about the family in view: first the typed ones, from the newest back, and then those that were loaded.

use std::sync::Arc;

use super::notebook::{Notebook, is_same};
use crate::Result;
use crate::family::{Family, Subject};
use crate::theorem::{Claim, Claims};

pub struct ClaimList {
    notebook: Notebook,
    loaded: Arc<Claims>,
    family: Arc<Family>,
    typed: Vec<Claim>,
    /// The indices of the family's claims among the loaded ones.
    indices: Vec<usize>,
    /// The index of the claim that the keys and `:w` act on. It is None until the user has seen the list or typed a claim.
    pub chosen: Option<usize>,
    /// Counts the changes of the list, so that a view knows when to drop what it had.
    pub revision: u64,
}

impl ClaimList {
    /// The list is empty until it [follows](Self::follow) a subject.
    pub fn new(notebook: Notebook, loaded: Arc<Claims>) -> Self {
        let (typed, indices) = Default::default();
        Self {
            notebook,
            loaded,
            family: Family::paper(),
            typed,
            indices,
            chosen: None,
            revision: 0,
        }
    }

    /// Turns to the claims about a subject's family. A plain list has none, so the paper's stay in view.
    pub fn follow(&mut self, subject: &Subject) -> Result<()> {
        let family = subject.family().cloned().unwrap_or_else(Family::paper);
        if family == self.family && self.revision > 0 {
            return Ok(());
        }
        let loaded = &self.loaded.list;
        self.indices = (0..loaded.len()).filter(|&index| loaded[index].family == family).collect();
        (self.family, self.chosen) = (family, None);
        let outcome = self.notebook.refresh();
        self.take_typed();
        outcome
    }

    fn take_typed(&mut self) {
        self.typed = self.notebook.of_family(&self.family).rev().cloned().collect();
        self.revision += 1;
    }

    /// Puts a typed claim in the place of another, and chooses it. An error only means that the change was not stored.
    pub fn replace(&mut self, old: Option<Claim>, new: Option<Claim>) -> Result<()> {
        let outcome = self.notebook.replace(old, new.clone());
        self.take_typed();
        let added = new.and_then(|new| self.typed.iter().position(|own| is_same(own, &new)));
        self.chosen = added.or(self.chosen.min(self.len().checked_sub(1)));
        outcome
    }

    pub fn typed(&self) -> &[Claim] {
        &self.typed
    }

    /// The typed claim with this id, about any family.
    pub fn stored(&self, id: &str) -> Option<&Claim> {
        self.notebook.claims().iter().find(|claim| claim.id == id)
    }

    pub fn len(&self) -> usize {
        self.typed.len() + self.indices.len()
    }

    pub fn get(&self, index: usize) -> Option<&Claim> {
        match index.checked_sub(self.typed.len()) {
            None => self.typed.get(index),
            Some(index) => Some(&self.loaded.list[*self.indices.get(index)?]),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Claim> {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    pub fn chosen_claim(&self) -> Option<&Claim> {
        self.get(self.chosen.unwrap_or(0))
    }

    /// The chosen claim if that was typed, or else the newest typed claim.
    pub fn chosen_typed(&self) -> Option<&Claim> {
        self.chosen.and_then(|index| self.typed.get(index)).or(self.typed.first())
    }
}
