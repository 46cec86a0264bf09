//! What a link asks for, and everything there is to say about it.
//!
//! A [`Scene`] is the whole state. [`Reading`] turns its inputs into a [`View`], which describes its
//! strips as a [`Layout`] and the rest as [`Card`]s. [`Check`] runs the routes.

pub(crate) mod chart;
mod check;
mod content;
mod details;
pub(crate) mod examples;
mod layout;
mod lesson;
mod link;
pub(crate) mod outcome;
mod panel;
mod reader;
pub(crate) mod report;
mod row;
mod selection;
mod spec;
mod state;
mod term;
mod view;
mod views;

pub(crate) use check::{Check, Progress, closed_form_total};
pub(crate) use content::{Block, Card, Table, shown};
pub(crate) use details::{Details, WrittenSum};
pub(crate) use layout::Layout;

pub(crate) use lesson::Step;
pub(crate) use panel::{Band, Follow, Move, Panel};
pub(crate) use reader::{FieldError, Reading};
pub(crate) use row::{Labels, Look, Row};
pub(crate) use selection::Selection;
pub(crate) use spec::{Field, Spec};
pub(crate) use state::{Scene, key};
pub(crate) use view::View;
pub(crate) use views::VIEWS;

#[cfg(test)]
pub(crate) mod tests;
