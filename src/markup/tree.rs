//! The maths tree, and the dialect of TeX that builds it.
//!
//! ```text
//! row  = (atom (("_" | "^") atom)*)*
//! atom = number | letter | sign | "{" row "}" | "\left" sign row "\right" sign
//!      | ("\frac" | "\binom" | "\stack") atom atom | ("\sqrt" | "\v" | "\" ink) atom
//!      | "\text{" words "}" | "\" function | "\," | "\quad"
//! ```
//!
//! Unlike in TeX a script takes a whole number, so `x_12` is x₁₂. Signs and Greek letters are written
//! as themselves. `\v` marks a vector.

use std::iter::Peekable;
use std::str::Chars;

use super::Ink;

#[derive(Debug)]
pub(super) enum Node {
    Row(Vec<Node>),
    Number(String),
    Letter(char),
    Sign(char),
    Function(String),
    Text(String),
    Space { wide: bool },
    Vector(Box<Node>),
    Tinted(Ink, Box<Node>),
    Root(Box<Node>),
    Scripts { base: Box<Node>, below: Option<Box<Node>>, above: Option<Box<Node>> },
    Pair(Pairing, Box<Node>, Box<Node>),
    Fenced(char, Box<Node>, char),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Pairing {
    Fraction,
    Binomial,
    Stack,
}

impl Node {
    /// Whether scripts stand below and above it.
    pub(super) fn takes_limits(&self) -> bool {
        matches!(self, Self::Sign('∑' | '∏'))
    }
}

pub(super) fn parse(source: &str) -> Node {
    Reader(source.chars().peekable()).row()
}

struct Reader<'a>(Peekable<Chars<'a>>);

impl Reader<'_> {
    fn take_while(&mut self, wanted: impl Fn(&char) -> bool) -> String {
        std::iter::from_fn(|| self.0.next_if(&wanted)).collect()
    }

    fn row(&mut self) -> Node {
        let mut items = Vec::new();
        while let Some(base) = self.atom() {
            let (mut below, mut above) = (None, None);
            while let Some(mark) = self.0.next_if(|next| "_^".contains(*next)) {
                *(if mark == '_' { &mut below } else { &mut above }) = Some(self.argument());
            }
            let bare = below.is_none() && above.is_none();
            items.push(if bare { base } else { Node::Scripts { base: Box::new(base), below, above } });
        }
        if items.len() == 1 { items.remove(0) } else { Node::Row(items) }
    }

    fn argument(&mut self) -> Box<Node> {
        Box::new(self.atom().unwrap_or(Node::Row(Vec::new())))
    }

    /// `None` where the row ends.
    fn atom(&mut self) -> Option<Node> {
        self.take_while(|next| *next == ' ');
        Some(match self.0.next()? {
            '}' => return None,
            '{' => self.row(),
            '\\' => return self.command(),
            '-' => Node::Sign('−'),
            '\'' => Node::Sign('′'),
            digit @ '0'..='9' => {
                Node::Number(format!("{digit}{}", self.take_while(|next| next.is_ascii_digit() || *next == '.')))
            }
            letter if letter.is_alphabetic() || letter == '∞' => Node::Letter(letter),
            sign => Node::Sign(sign),
        })
    }

    fn command(&mut self) -> Option<Node> {
        let name = self.take_while(char::is_ascii_alphabetic);
        Some(match name.as_str() {
            "" => match self.0.next()? {
                ',' => Node::Space { wide: false },
                escaped => Node::Sign(escaped),
            },
            "right" => return None,
            "left" => Node::Fenced(self.0.next()?, Box::new(self.row()), self.0.next()?),
            "quad" => Node::Space { wide: true },
            "frac" => Node::Pair(Pairing::Fraction, self.argument(), self.argument()),
            "binom" => Node::Pair(Pairing::Binomial, self.argument(), self.argument()),
            "stack" => Node::Pair(Pairing::Stack, self.argument(), self.argument()),
            "sqrt" => Node::Root(self.argument()),
            "v" => Node::Vector(self.argument()),
            "text" => {
                self.0.next();
                Node::Text(self.0.by_ref().take_while(|next| *next != '}').collect())
            }
            _ => match Ink::ALL.into_iter().find(|ink| ink.name() == name) {
                Some(ink) => Node::Tinted(ink, self.argument()),
                None => Node::Function(name),
            },
        })
    }
}
