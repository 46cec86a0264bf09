//! The steps of a walk-through, and the kinds of step that every proof has.

use std::ops::Range;

use super::chart::Chart;
use super::{Band, Block, Follow, Importance, Labels, Layout, Look, Move, Panel, Row, Section};
use crate::algebra::{Result, Value};
use crate::markup::{Ink, Prose};

pub(crate) struct Step {
    pub(crate) title: &'static str,
    pub(crate) text: Prose,
    /// Whether the last row is hidden until asked for.
    pub(crate) is_question: bool,
    /// The symbols of the closed form that it explains, as maths templates.
    pub(crate) symbols: &'static [&'static str],
    rows: Vec<Row>,
    moves: Vec<Move>,
    followed: Option<usize>,
    /// For a step that draws a chart instead of rows.
    drawn: Option<Drawn>,
}

struct Drawn {
    /// The id of the section that the chart grows into.
    id: &'static str,
    chart: Chart,
    /// What a question shows until it is answered.
    unanswered: Option<Chart>,
}

impl Step {
    pub(crate) fn new(
        title: &'static str,
        text: Prose,
        rows: impl IntoIterator<Item = Row>,
    ) -> Self {
        let rows = rows.into_iter().map(|row| row.stretched(false)).collect();
        Self {
            title,
            text,
            is_question: false,
            symbols: &[],
            rows,
            moves: Vec::new(),
            followed: None,
            drawn: None,
        }
    }

    /// With an `unanswered` chart, the step is a question.
    pub(crate) fn drawing(
        title: &'static str,
        text: Prose,
        id: &'static str,
        chart: Chart,
        unanswered: Option<Chart>,
    ) -> Self {
        Self {
            is_question: unanswered.is_some(),
            drawn: Some(Drawn {
                id,
                chart,
                unanswered,
            }),
            ..Self::new(title, text, [])
        }
    }

    pub(crate) fn explaining(self, symbols: &'static [&'static str]) -> Self {
        Self { symbols, ..self }
    }

    /// Frames one column in all rows.
    pub(crate) fn following(self, index: usize) -> Self {
        Self {
            followed: Some(index),
            ..self
        }
    }

    /// Asks for the last row.
    pub(crate) fn asking(self, text: Prose) -> Self {
        Self {
            title: "Guess the next row",
            text,
            is_question: true,
            ..self
        }
    }

    pub(crate) fn moving(
        mut self,
        from: (usize, Range<usize>),
        to: (usize, Range<usize>),
        label: impl Into<String>,
        ink: Ink,
    ) -> Self {
        self.moves.push(Move {
            from,
            to,
            label: label.into(),
            ink,
        });
        self
    }

    /// Moves a whole row into another, from an entry on.
    pub(crate) fn copying(
        self,
        from: usize,
        (to, start): (usize, usize),
        label: impl Into<String>,
        ink: Ink,
    ) -> Self {
        let length = self.rows[from].count();
        self.moving((from, 0..length), (to, start..start + length), label, ink)
    }

    /// Fills a row with copies of another, as the Kronecker product with a vector on the left does.
    pub(crate) fn repeating(self, from: usize, to: usize, label: impl Fn(usize) -> String) -> Self {
        let length = self.rows[from].count();
        let copies = 0..self.rows[to].count() / length;
        copies.fold(self, |step, copy| {
            step.copying(
                from,
                (to, copy * length),
                label(copy),
                Ink::alternating(copy),
            )
        })
    }

    /// Widens each entry of a row to fill another, as the Kronecker product with ones on the right
    /// does.
    pub(crate) fn widening(self, from: usize, to: usize) -> Self {
        let length = self.rows[from].count();
        let width = self.rows[to].count() / length;
        (0..length).fold(self, |step, at| {
            let ink = step.rows[from].strip.at(&at.into()).ink;
            step.moving(
                (from, at..at + 1),
                (to, at * width..(at + 1) * width),
                "",
                ink,
            )
        })
    }

    /// Each row goes into the next, and the last is their entrywise product.
    pub(crate) fn multiplying(
        title: &'static str,
        text: Prose,
        layers: impl IntoIterator<Item = Row>,
        product: Row,
    ) -> Self {
        let step = Self::new(
            title,
            text,
            layers.into_iter().chain([product
                .glossed("product")
                .looking(Look::Shades(Ink::Product))]),
        );
        let last = step.rows.len() - 1;
        (0..last).fold(step, |step, row| {
            step.copying(
                row,
                (row + 1, 0),
                if row + 1 == last { "=" } else { "times" },
                Ink::Product,
            )
        })
    }

    /// Stretches of a row add up to the entries of a new one.
    pub(crate) fn adding(
        text: Prose,
        row: Row,
        stretches: &[Range<usize>],
        name: &str,
        sums: Result<Vec<Value>>,
    ) -> Self {
        let sums = sums
            .ok()
            .map(|sums| Row::of_values(name, &sums, Ink::Product));
        let stretches = if sums.is_some() { stretches } else { &[] };
        let step = Self::new(
            "Add up",
            text,
            [row.looking(Look::Shades(Ink::Product)).without_total()]
                .into_iter()
                .chain(sums),
        );
        stretches.iter().zip(0..).fold(step, |step, (stretch, at)| {
            step.moving(
                (0, stretch.clone()),
                (1, at..at + 1),
                "+",
                Ink::alternating(at),
            )
        })
    }

    /// `None` for a step with rows.
    pub(crate) fn section(&self, answered: bool) -> Option<Section> {
        let drawn = self.drawn.as_ref()?;
        let chart = match &drawn.unanswered {
            Some(question) if !answered => question,
            _ => &drawn.chart,
        };
        let blocks = [Block::Chart(chart.clone())];
        Some(Section {
            id: drawn.id.to_owned(),
            ..Section::new(Importance::Picture, self.title, self.text.clone(), blocks)
        })
    }

    /// `None` for a step with a chart.
    pub(crate) fn layout(&self, answered: bool) -> Option<Layout> {
        if self.drawn.is_some() {
            return None;
        }
        let mut rows = self.rows.clone();
        let mut moves = self.moves.clone();
        if let Some(last) = rows.last_mut().filter(|_| self.is_question && !answered) {
            let blank = last.strip.uniform(Ink::Filler);
            *last = Row::new(last.name.clone(), blank).names(|_, _| "?".to_owned());
            moves.clear();
        }
        let longest = rows.iter().max_by_key(|row| row.length()).cloned();
        let main = longest
            .unwrap_or_else(|| Row::of_values("", &[Value::ZERO], Ink::Filler))
            .labelled(Labels::None);
        let mut panel = Panel::new(
            "lesson",
            self.title,
            self.text.clone(),
            vec![Band::of(rows)],
            Follow::Top,
        );
        panel.is_lesson = true;
        panel.moves = moves;
        panel.followed = self.followed;
        Some(Layout::new(main, vec![panel]).with_sizes(false))
    }
}
