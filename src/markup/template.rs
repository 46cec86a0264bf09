//! Formulas that are part of the program are written in a dialect of TeX, with `#` for a hole.
//! A hole takes a finished tree, so nothing that was computed or typed is ever read as TeX.
//!
//! ```text
//! row  = (atom (("_" | "^") atom)*)*
//! atom = number | letter | sign | "#" | "{" row "}" | "\left" sign row "\right" sign
//!      | ("\frac" | "\binom" | "\stack") atom atom | ("\sqrt" | "\v" | "\" ink) atom
//!      | "\text{" words "}" | "\" function | "\," | "\quad"
//! ```
//!
//! Unlike in TeX a script takes a whole number, so `x_12` is x₁₂. Signs and Greek letters are
//! written as themselves. `\v` marks a vector.

use std::iter::Peekable;
use std::str::Chars;

use super::math::Pairing;
use super::{Ink, Math, ToMath};

/// The number of holes, for the macros to check while compiling.
pub(crate) const fn holes(template: &str) -> usize {
    let mut rest = template.as_bytes();
    let mut count = 0;
    while let [byte, later @ ..] = rest {
        count += (*byte == b'#') as usize;
        rest = later;
    }
    count
}

pub(crate) fn math(template: &'static str, fillings: &mut dyn Iterator<Item = Math>) -> Math {
    Reader {
        characters: template.chars().peekable(),
        fillings,
    }
    .row()
}

impl Math {
    /// From a template without holes. Only text that is part of the program can be one.
    pub(crate) fn new(template: &'static str) -> Self {
        math(template, &mut std::iter::empty())
    }
}

struct Reader<'a> {
    characters: Peekable<Chars<'static>>,
    fillings: &'a mut dyn Iterator<Item = Math>,
}

impl Reader<'_> {
    fn take_while(&mut self, wanted: impl Fn(&char) -> bool) -> String {
        std::iter::from_fn(|| self.characters.next_if(&wanted)).collect()
    }

    fn skip_spaces(&mut self) {
        self.take_while(char::is_ascii_whitespace);
    }

    fn row(&mut self) -> Math {
        let mut items = Vec::new();
        loop {
            self.skip_spaces();
            let is_hole = self.characters.peek() == Some(&'#');
            let Some(base) = self.atom() else {
                return Math::of_items(items);
            };
            let mut below = None;
            let mut above = None;
            while let Some(mark) = self.characters.next_if(|next| "_^".contains(*next)) {
                *(if mark == '_' { &mut below } else { &mut above }) = Some(self.argument());
            }
            if below.is_some() || above.is_some() {
                items.push(Math::Scripts {
                    base: Box::new(base),
                    below,
                    above,
                });
            } else if is_hole {
                items.extend(base.into_items());
            } else {
                items.push(base);
            }
        }
    }

    fn argument(&mut self) -> Box<Math> {
        self.skip_spaces();
        Box::new(self.atom().unwrap_or_default())
    }

    /// `None` where the row ends.
    fn atom(&mut self) -> Option<Math> {
        match self.characters.next()? {
            '}' => None,
            '{' => Some(self.row()),
            '#' => self.fillings.next(),
            '\\' => self.command(),
            digit @ '0'..='9' => {
                let rest = self.take_while(|next| next.is_ascii_digit() || *next == '.');
                Some(Math::Number(format!("{digit}{rest}")))
            }
            other => Some(other.to_math()),
        }
    }

    fn command(&mut self) -> Option<Math> {
        let name = self.take_while(char::is_ascii_alphabetic);
        Some(match name.as_str() {
            "" => match self.characters.next()? {
                ',' => Math::Space { wide: false },
                escaped => Math::Sign(escaped),
            },
            "right" => return None,
            "left" => Math::Fenced(
                self.characters.next()?,
                Box::new(self.row()),
                self.characters.next()?,
            ),
            "quad" => Math::Space { wide: true },
            "frac" => Math::Pair(Pairing::Fraction, self.argument(), self.argument()),
            "binom" => Math::Pair(Pairing::Binomial, self.argument(), self.argument()),
            "stack" => Math::Pair(Pairing::Stack, self.argument(), self.argument()),
            "sqrt" => Math::Root(self.argument()),
            "v" => Math::Vector(self.argument()),
            "text" => Math::Text(
                self.characters
                    .by_ref()
                    .skip(1)
                    .take_while(|next| *next != '}')
                    .collect(),
            ),
            _ => match Ink::ALL.into_iter().find(|ink| ink.name() == name) {
                Some(ink) => Math::Tinted(ink, self.argument()),
                None => Math::Function(name),
            },
        })
    }
}
