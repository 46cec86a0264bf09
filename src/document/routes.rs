//! The routes to a value, as one line that unfolds.

use serde::{Deserialize, Serialize};

use super::answer::LONGEST_RESULT;
use crate::algebra::Value;
use crate::markup::{Math, Notation, value};
use crate::verify::{Check, Route};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Routes {
    pub(crate) summary: String,
    /// Whether two or more reached the value, and none another.
    pub(crate) are_agreed: bool,
    pub(crate) lines: Vec<RouteLine>,
    /// Why a route was left out, and what was compared instead.
    pub(crate) notes: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct RouteLine {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) effort: String,
    /// A short form; `None` if the route was left out.
    pub(crate) value: Option<Math>,
    /// The exact text, if it is not that of the result.
    pub(crate) own_text: Option<String>,
    pub(crate) is_confirmed: bool,
}

impl Routes {
    pub(super) fn new(check: &Check, notes: Vec<String>, notation: Notation) -> Self {
        let lines: Vec<RouteLine> = check
            .routes
            .iter()
            .map(|route| RouteLine::new(route, check, notation))
            .collect();
        let confirmed = lines.iter().filter(|line| line.is_confirmed).count();
        let summary = match (confirmed, lines.iter().find(|line| line.value.is_some())) {
            _ if check.has_mismatch() => "The routes disagree".to_owned(),
            (3, _) => "Three routes give this value".to_owned(),
            (2, _) => "Two routes give this value".to_owned(),
            (_, Some(only)) => format!("Computed by the {} alone", only.title.to_lowercase()),
            (_, None) => "No route reached the value".to_owned(),
        };
        Self {
            summary,
            are_agreed: confirmed > 1 && !check.has_mismatch(),
            lines,
            notes,
        }
    }
}

impl RouteLine {
    fn new(route: &Route, check: &Check, notation: Notation) -> Self {
        let found = route.outcome.as_ref().ok();
        let brief = |found: &Value| {
            if found.has_symbols() {
                value::summary(found, 13)
            } else {
                notation.brief(found, 13)
            }
        };
        Self {
            name: route.name.to_owned(),
            title: route.title.to_owned(),
            effort: route.effort.clone(),
            value: found.map(brief),
            own_text: found
                .filter(|&found| Some(found) != check.value())
                .and_then(|found| value::exact_within(found, LONGEST_RESULT)),
            is_confirmed: check.confirms(route),
        }
    }
}
