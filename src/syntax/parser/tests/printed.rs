//! Random rules, printed in random spellings by a printer of the test's own, and read back.

use proptest::prelude::*;
use proptest::sample::select;

use super::{LAST, terms};
use crate::algebra::tests::seeded;
use crate::model::tests::rule;

#[derive(Clone, Debug)]
enum Condition {
    Below(i64),
    Between(i64, i64),
    Remainder { modulus: i64, left: i64 },
    And(Box<Self>, Box<Self>),
    Or(Box<Self>, Box<Self>),
    Not(Box<Self>),
}

/// The sum of `coefficients[i]` · a(n − 1 − i), plus `slope` · n + `constant`.
#[derive(Clone, Debug)]
struct Side {
    coefficients: Vec<i64>,
    slope: i64,
    constant: i64,
}

#[derive(Clone, Debug)]
struct Model {
    first: i64,
    starts: Vec<i64>,
    usual: Side,
    exception: Option<(Condition, Side)>,
}

impl Condition {
    fn holds(&self, n: i64) -> bool {
        match self {
            Self::Below(bound) => n < *bound,
            Self::Between(low, high) => (*low..=*high).contains(&n),
            Self::Remainder { modulus, left } => n % modulus == *left,
            Self::And(one, other) => one.holds(n) && other.holds(n),
            Self::Or(one, other) => one.holds(n) || other.holds(n),
            Self::Not(inner) => !inner.holds(n),
        }
    }
}

impl Model {
    fn terms(&self) -> Vec<String> {
        let mut terms = self.starts.clone();
        for n in self.first + terms.len() as i64..=LAST {
            let side = match &self.exception {
                Some((condition, side)) if condition.holds(n) => side,
                _ => &self.usual,
            };
            let earlier = side.coefficients.iter().zip(terms.iter().rev());
            let sum: i64 = earlier.map(|(coefficient, term)| coefficient * term).sum();
            terms.push(sum + side.slope * n + side.constant);
        }
        terms.iter().map(ToString::to_string).collect()
    }
}

fn any_condition() -> impl Strategy<Value = Condition> {
    let simple = prop_oneof![
        (3..9i64).prop_map(Condition::Below),
        (2..6i64, 2..5i64).prop_map(|(low, more)| Condition::Between(low, low + more)),
        (2..5i64, 0..4i64).prop_map(|(modulus, left)| Condition::Remainder {
            modulus,
            left: left % modulus
        }),
    ];
    simple.prop_recursive(2, 4, 2, |part| {
        let part = part.prop_map(Box::new);
        prop_oneof![
            2 => (part.clone(), part.clone()).prop_map(|(one, other)| Condition::And(one, other)),
            2 => (part.clone(), part.clone()).prop_map(|(one, other)| Condition::Or(one, other)),
            1 => part.prop_map(Condition::Not),
        ]
    })
}

fn any_model() -> impl Strategy<Value = Model> {
    (1..4usize).prop_flat_map(|order| {
        let coefficients = prop::collection::vec(select(vec![-3, -1, 1, 1, 2, 12]), order);
        let side =
            (coefficients, -1..3i64, -2..3i64).prop_map(|(coefficients, slope, constant)| Side {
                coefficients,
                slope,
                constant,
            });
        let starts = prop::collection::vec(-2..11i64, order);
        let exception = prop::option::of((any_condition(), side.clone()));
        (0..2i64, starts, side, exception).prop_map(|(first, starts, usual, exception)| Model {
            first,
            starts,
            usual,
            exception,
        })
    })
}

/// Each choice takes the next of some random numbers.
struct Printer {
    choices: std::vec::IntoIter<usize>,
    name: &'static str,
    letter: &'static str,
    /// A term, with # for its index.
    term: &'static str,
    times: &'static str,
    is_spaced: bool,
}

impl Printer {
    fn new(choices: Vec<usize>) -> Self {
        let mut printer = Self {
            choices: choices.into_iter(),
            name: "",
            letter: "",
            term: "",
            times: "",
            is_spaced: false,
        };
        printer.name = printer.one_of(&["a", "u", "T", "F", "x", "y", "dp", r"\theta ", "φ"]);
        printer.letter = printer.one_of(&["n", "n", "n", "k", "t", "i"]);
        printer.term = printer.one_of(&[
            "(#)",
            "_{#}",
            "[#]",
            "_(#)",
            r"\left(#\right)",
            "<sub>#</sub>",
        ]);
        printer.times = printer.one_of(&[" ", "*", " * ", "·", " × ", r" \cdot ", r" \times "]);
        printer.is_spaced = printer.one_of(&[true, false]);
        printer
    }

    fn one_of<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.choices.next().unwrap_or(0) % options.len()].clone()
    }

    fn sign(&self, sign: &str) -> String {
        if self.is_spaced {
            format!(" {sign} ")
        } else {
            sign.to_owned()
        }
    }

    fn term(&self, index: &str) -> String {
        format!("{}{}", self.name, self.term.replace('#', index))
    }

    fn shifted(&self, by: i64) -> String {
        match by {
            0 => self.letter.to_owned(),
            _ => format!("{}{by:+}", self.letter),
        }
    }

    /// For the term whose index is the letter plus `shift`.
    fn side(&mut self, side: &Side, shift: i64) -> String {
        let mut summands: Vec<(i64, String)> = (1..)
            .zip(&side.coefficients)
            .map(|(lag, &coefficient)| (coefficient, self.term(&self.shifted(shift - lag))))
            .collect();
        summands.push((side.slope, self.letter.to_owned()));
        summands.push((side.constant + side.slope * shift, String::new()));
        summands.retain(|(coefficient, _)| *coefficient != 0);
        if self.one_of(&[false, false, true]) {
            summands.reverse();
        }
        let minus = self.one_of(&["-", "−"]);
        let mut text = String::new();
        for (coefficient, factor) in summands {
            text += &match (text.is_empty(), coefficient < 0) {
                (true, true) => minus.to_owned(),
                (true, false) => String::new(),
                (false, true) => self.sign(minus),
                (false, false) => self.sign("+"),
            };
            text += &match (coefficient.abs(), factor.is_empty()) {
                (size, true) => size.to_string(),
                (1, false) => factor,
                (size, false) => format!("{size}{}{factor}", self.times),
            };
        }
        text
    }

    fn condition(&mut self, condition: &Condition) -> String {
        let n = self.letter;
        match condition {
            Condition::Below(bound) => self.one_of(&[
                format!("{n} < {bound}"),
                format!("{n}<={}", bound - 1),
                format!(r"{n} \leq {}", bound - 1),
                format!("{bound} > {n}"),
            ]),
            Condition::Between(low, high) => self.one_of(&[
                format!("{low} ≤ {n} ≤ {high}"),
                format!("{} < {n} <= {high}", low - 1),
                format!("{n} = {low}..{high}"),
                format!("{n} = {low}, ..., {high}"),
                format!(r"{n} \in \{{{low}, {}, \dots, {high}\}}", low + 1),
            ]),
            Condition::Remainder { modulus, left } => self.one_of(&[
                format!("{n} mod {modulus} = {left}"),
                format!("{n} % {modulus} == {left}"),
                format!("{n} = {left} mod {modulus}"),
                format!("{n} ≡ {left} (mod {modulus})"),
                format!(r"{n} \equiv {left} \pmod{{{modulus}}}"),
                format!("{n} - {left} is divisible by {modulus}"),
            ]),
            Condition::And(one, other) => {
                let [one, other] = [one, other].map(|part| {
                    let text = self.condition(part);
                    if matches!(**part, Condition::Or(..)) {
                        format!("({text})")
                    } else {
                        text
                    }
                });
                format!(
                    "{one} {} {other}",
                    self.one_of(&["and", "&&", "∧", "et", "und"])
                )
            }
            Condition::Or(one, other) => {
                let [one, other] = [one, other].map(|part| self.condition(part));
                format!(
                    "{one} {} {other}",
                    self.one_of(&["or", "||", "∨", "ou", "oder"])
                )
            }
            Condition::Not(inner) => format!("not ({})", self.condition(inner)),
        }
    }

    fn equations(&mut self, model: &Model) -> String {
        let order = model.starts.len() as i64;
        let shift = if model.exception.is_some() {
            0
        } else {
            self.one_of(&[0, 0, 1, order])
        };
        let left = self.term(&self.shifted(shift)) + &self.sign("=");
        let usual = self.side(&model.usual, shift);
        let Some((condition, side)) = &model.exception else {
            let n = self.letter;
            let from = model.first + order - shift;
            let range = self.one_of(&[
                String::new(),
                format!(" for {n} >= {from}"),
                format!(", {n} > {}", from - 1),
                format!(" ({n} ≥ {from})"),
                format!(r" \quad \forall {n} \ge {from}"),
                format!(" pour tout {n} ≥ {from}"),
                format!(" für {n} = {from}, {}, ...", from + 1),
            ]);
            return format!("{left}{usual}{range}");
        };
        let special = self.side(side, 0);
        let when = self.condition(condition);
        self.one_of(&[
            format!("{left}{special} if {when}, else {usual}"),
            format!("{left}{special} if {when} else {usual}"),
            format!("{left}{special} if {when}; {left}{usual} otherwise"),
            format!("{left}{special}, when {when}, and {left}{usual} when not ({when})"),
            format!("{left}{usual}; if {when}, {left}{special}"),
            format!("if {when} then {left}{special} else {left}{usual}"),
            format!("{left}if({when}, {special}, {usual})"),
            format!("{left}({when}) ? {special} : {usual}"),
            format!("{left}{special} si {when}, {usual} sinon"),
            format!(
                r"{left}\begin{{cases}} {special} & \text{{if }} {when} \\ {usual} & \text{{otherwise}} \end{{cases}}"
            ),
        ])
    }

    fn text(&mut self, model: &Model) -> String {
        let starts: Vec<String> = (model.first..)
            .zip(&model.starts)
            .map(|(index, value)| {
                format!("{}{}{value}", self.term(&index.to_string()), self.sign("="))
            })
            .collect();
        let starts = starts.join(self.one_of(&[", ", "; ", " and ", "\n", r", \quad "]));
        let equations = self.equations(model);
        let rule = self.one_of(&[
            format!("{starts}; {equations}"),
            format!("{starts}, {equations}"),
            format!("{starts}. {equations}"),
            format!("{starts} // base case\n{equations}"),
            format!("{equations}; {starts}"),
            format!("{equations}\n{starts}"),
            format!("{equations}, with {starts}"),
            format!("{equations}, where {starts}"),
        ]);
        let before = self.one_of(&[
            "",
            "",
            "(b) ",
            "2) ",
            "• ",
            "Solve ",
            "Exercise 4: ",
            "Soit ",
        ]);
        let after = self.one_of(&["", "", ".", "    (2.4)", ". - _A. Name_, Jan 01 2000"]);
        format!("{before}{rule}{after}")
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn random_rules_read_back_from_any_spelling(
        model in any_model(),
        choices in prop::collection::vec(0..2520usize, 32),
    ) {
        let text = Printer::new(choices).text(&model);
        prop_assert_eq!(terms(&text), model.terms(), "{}", &text);
        let printed = rule(&text).definition().to_text();
        prop_assert_eq!(terms(&printed), model.terms(), "{}", printed);
    }
}
