//! Typeset mathematics and prose. One tree is printed as MathML, as LaTeX and as plain text.

pub(crate) mod decimal;
mod ink;
mod latex;
mod math;
mod mathml;
mod notation;
mod plain;
mod prose;
pub(crate) mod template;
pub(crate) mod value;

pub(crate) use ink::Ink;
pub(crate) use latex::{greek_name, label_to_latex};
pub(crate) use math::{Math, Pairing, ToMath};
pub(crate) use mathml::{Mark, escape};
pub(crate) use notation::Notation;
pub(crate) use plain::{bold, expects_operand, subscript, superscript};
pub(crate) use prose::Prose;
pub(crate) use value::counted;

/// Builds [`Math`] from a [`template`], with a tree, a number or a letter for each `#`.
macro_rules! build_math {
    ($template:literal $(, $filling:expr)* $(,)?) => {{
        $crate::markup::check_holes!($template $(, $filling)*);
        let fillings = [$($crate::markup::ToMath::to_math(&$filling)),*];
        $crate::markup::template::math($template, &mut fillings.into_iter())
    }};
}

/// Builds [`Prose`] from a template, with words or mathematics for each `#`.
macro_rules! build_prose {
    ($template:literal $(, $filling:expr)* $(,)?) => {{
        $crate::markup::check_holes!($template $(, $filling)*);
        $crate::markup::Prose::filled($template, &[$(&$filling),*])
    }};
}

macro_rules! check_holes {
    ($template:literal $(, $filling:expr)*) => {
        const {
            let fillings: &[&str] = &[$(stringify!($filling)),*];
            assert!($crate::markup::template::holes($template) == fillings.len());
        }
    };
}

pub(crate) use {build_math as math, build_prose as prose, check_holes};

#[cfg(test)]
mod tests;
