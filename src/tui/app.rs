//! The app holds the question and the views, routes keys to them, and says what the worker should do.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};
use ratatui::layout::Size;

use super::areas::Areas;
use super::context::{CLAIMS, Context, Effect, ViewRequest};
use super::keys::{self, Action, Key};
use super::save::Save;
use super::views::{self, View};
use super::widgets::popup::Popup;
use super::work::Job;
use super::{catalogue, command, help};
use crate::Result;
use crate::report::Question;

pub struct App {
    pub context: Context,
    pub views: Vec<Box<dyn View>>,
}

impl App {
    pub fn new(context: Context) -> Self {
        Self { context, views: views::all() }
    }

    pub fn view(&self) -> &dyn View {
        &*self.views[self.context.shown]
    }

    /// A file that was asked for is written first.
    pub fn has_quit(&self) -> bool {
        self.context.quitting && self.context.saves.is_empty()
    }

    pub fn resize(&mut self, size: Size) {
        self.context.areas = Areas::of(size);
        self.settle();
    }

    /// What the worker should be doing: the most pressing result that is missing.
    pub fn job(&self) -> Option<Job> {
        let context = &self.context;
        if let Some((_, save)) = context.saves.front() {
            return Some(save.job.clone());
        }
        let own = self.view().job(context);
        if own.as_ref().is_some_and(|job| job.is_urgent) {
            return own;
        }
        let awaited = context.requests.front().and_then(|(view, _)| self.views[*view].job(context));
        awaited.or_else(|| context.errand.as_ref().map(|errand| errand.job.clone())).or(own)
    }

    pub fn finish(&mut self, job: Job, is_complete: bool) {
        job.finish(is_complete);
        let context = &mut self.context;
        let is_save = context.saves.front().is_some_and(|(_, save)| save.job == job);
        let save = is_save.then(|| context.saves.pop_front()).flatten().map(|(_, save)| save);
        match save.or_else(|| context.errand.take_if(|errand| errand.job == job)) {
            Some(errand) => (errand.finish)(context),
            None => context.stopped.extend((!is_complete).then_some(job)),
        }
        self.settle();
    }

    /// Hands each waiting request to its view, for as long as they are ready.
    fn settle(&mut self) {
        let context = &mut self.context;
        if context.shown == CLAIMS {
            context.choose_a_claim();
        }
        // These were typed ahead, so they outlast a change of question that one of them makes.
        let mut requests = std::mem::take(&mut context.requests);
        while let Some((index, request)) = requests.pop_front() {
            let view = &mut self.views[index];
            view.update(context);
            if !view.is_ready_for(&request, context) {
                requests.push_front((index, request));
                break;
            }
            let outcome = view.answer(request, context);
            context.complain(outcome);
        }
        context.requests = requests;
        self.views[context.shown].update(context);
    }

    pub fn input(&mut self, event: Event) {
        match event {
            // Pasted text only ever lands in the prompt.
            Event::Paste(text) if self.context.unconfirmed.is_none() => {
                self.context.popup = None;
                self.context.prompt.paste(&text);
            }
            Event::Key(key) if key.kind != KeyEventKind::Release => self.key(key),
            _ => return,
        }
        self.settle();
    }

    fn key(&mut self, mut event: KeyEvent) {
        if keys::is_alt_gr(&event) {
            event.modifiers = KeyModifiers::NONE;
        }
        if event.modifiers.contains(KeyModifiers::ALT) && !self.context.prompt.knows(event) {
            // Esc and a letter typed soon after it arrive as that letter with Alt.
            if matches!(event.code, KeyCode::Char(_) | KeyCode::Tab | KeyCode::Enter) {
                self.key(KeyCode::Esc.into());
            }
            event.modifiers.remove(KeyModifiers::ALT);
        }
        self.context.message = None;
        let key = Key::of(&event);
        let outcome = match (key, keys::global_action(key)) {
            (Key::Control(_), Some(action)) => self.act(action),
            _ if self.context.prompt.is_open() => {
                if let Some(line) = self.context.prompt.key(event) {
                    let outcome = command::run(&line, &mut self.context);
                    self.context.prompt.conclude(outcome);
                }
                Ok(())
            }
            (_, action) if self.context.popup.is_some() => self.popup_key(key, action),
            (_, action) => self.route(key, action),
        };
        self.context.complain(outcome);
    }

    fn popup_key(&mut self, key: Key, action: Option<Action>) -> Result<()> {
        let context = &mut self.context;
        match (context.unconfirmed.take(), &mut context.popup, action) {
            (Some(save), ..) => {
                context.popup = None;
                match key {
                    Key::Letter('y' | 'Y') => context.save(Save { replace: true, ..save }),
                    _ => context.tell("not written"),
                }
            }
            (_, Some(popup), Some(Action::Move(motion))) => {
                let (page, last) = popup.scroll_range(context.theme, context.areas.body);
                match &mut popup.menu {
                    Some(menu) => {
                        menu.chosen = motion.in_list(menu.chosen, page, menu.families.len() - 1)
                    }
                    None => popup.scroll = motion.in_list(popup.scroll, page, last),
                }
            }
            (_, Some(Popup { menu: Some(menu), .. }), Some(Action::Open)) => {
                let family = menu.families[menu.chosen].clone();
                context.popup = None;
                context.ask(Question::new(family.some_member(&[])?, context.question.p))?;
            }
            (_, Some(popup), Some(Action::Send)) if popup.value.is_some() => {
                let value = popup.value.clone().unwrap_or_default();
                context.send(value)?;
            }
            (.., Some(Action::Dismiss | Action::Open | Action::Help | Action::Catalogue)) => {
                context.popup = None
            }
            _ => {
                context.popup = None;
                self.route(key, action)?;
            }
        }
        Ok(())
    }

    /// A key is the shown view's, or the app's, or else another view's that works from anywhere.
    fn route(&mut self, key: Key, action: Option<Action>) -> Result<()> {
        let shown = self.context.shown;
        let is_own = self.view().keys().iter().any(|row| row.keys.contains(&key));
        if let Some(action) = action.filter(|_| !is_own) {
            return self.act(action);
        }
        if let Some(index) = (0..self.views.len()).find(|&index| key == Key::of_view(index)) {
            self.context.shown = index;
            self.context.resume();
            return Ok(());
        }
        let row_in =
            |index: usize| self.views[index].keys().into_iter().find(|row| row.keys.contains(&key));
        let mut owners = std::iter::once(shown).chain(0..self.views.len());
        match owners.find_map(|index| Some((index, row_in(index)?))) {
            Some((index, row)) if index == shown || row.anywhere => {
                self.context.requests.push_back((index, ViewRequest::Key(key)));
            }
            Some((index, _)) => {
                let name = self.views[index].name(&self.context);
                self.context.tell(format!(
                    "that key belongs to the {name} view, which {} opens",
                    index + 1
                ));
            }
            None => {}
        }
        Ok(())
    }

    fn act(&mut self, action: Action) -> Result<()> {
        let context = &mut self.context;
        let mut question = Question::clone(&context.question);
        let mut request = |request| context.requests.push_back((context.shown, request));
        match action {
            Action::Move(motion) => request(ViewRequest::Move(motion)),
            Action::Focus(direction) => request(ViewRequest::Focus(direction)),
            Action::Open => request(ViewRequest::Open),
            Action::Send => request(ViewRequest::Send),
            Action::Step(parameter, direction) => context.step(parameter, direction)?,
            Action::StepChosen(direction) => {
                context.step(context.chosen_parameter()?, direction)?
            }
            Action::Choose => {
                context.choose_parameter((context.parameter + 1) % context.member()?.values.len());
                context.tell(format!(". and , now step {}", context.chosen_parameter()?));
            }
            Action::Catalogue => context.show(catalogue::popup(context)),
            Action::Modulus => {
                question.frame.modulus =
                    (question.frame.modulus + 1) % question.subject.generators().len();
                context.ask(question)?;
            }
            Action::Swap => {
                question.frame.swapped ^= true;
                context.ask(question)?;
            }
            Action::Back => context.go_back()?,
            Action::Prompt => context.prompt.open(),
            Action::Help => {
                let popup = help::popup(&self.views, context);
                context.show(popup);
            }
            Action::Dismiss => {
                context.requests.clear();
                context.effects.push(Effect::StopWork);
            }
            Action::Repaint => context.effects.push(Effect::Repaint),
            Action::Suspend => context.effects.push(Effect::Suspend),
            Action::Quit => context.quit(),
        }
        Ok(())
    }
}
