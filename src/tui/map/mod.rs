//! A map of a family's members, over two letters or along one. The Regimes view fills it with cases, and the Claims view
//! with verdicts.

mod budget;
mod draw;
mod page;

pub use budget::Budget;
pub use draw::draw;
pub use page::{Axes, Page, Point, Spot, Spots};
