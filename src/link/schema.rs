//! The link format: each view's keys with their defaults. What was released here never changes.

use std::ops::RangeInclusive;

pub(super) const FORMAT: u64 = 1;

pub(crate) struct Schema {
    /// The value of `view`.
    pub(crate) id: &'static str,
    pub(crate) inputs: &'static [Input],
    /// `None` for a view without `n`.
    pub(crate) depth: Option<Depth>,
    pub(crate) switches: &'static [Switch],
    /// Views of one family take the same recurrence, and so share their inputs.
    pub(crate) family: &'static str,
    /// The letter of the sequence that the inputs define, which they must not refer to.
    pub(crate) sequence: char,
    /// The places, in rising order, of the walk-through's steps that have no whole number in a
    /// link.
    pub(super) inserted_steps: &'static [usize],
}

/// The values of n.
pub(crate) struct Depth {
    pub(crate) allowed: RangeInclusive<usize>,
    pub(crate) default: usize,
    /// Those at which a walk-through has something to show and every cell can be read.
    pub(crate) taught: RangeInclusive<usize>,
    /// Whether the ranges count from a first index that the inputs decide.
    pub(crate) is_relative: bool,
}

pub(crate) struct Input {
    pub(crate) key: &'static str,
    pub(crate) default: &'static str,
    /// What `symbols=1` puts in its place.
    pub(crate) general: Option<&'static str>,
    /// Whether a new text can change the length of the vector.
    pub(crate) resizes: bool,
    /// An input that is used instead of this one whenever it is not empty.
    pub(crate) yields_to: Option<&'static str>,
    /// Whether it is left out of a link while it is empty.
    pub(crate) is_optional: bool,
}

/// A choice of what to draw. It changes no number.
pub(crate) struct Switch {
    pub(crate) key: &'static str,
    pub(crate) default: bool,
    /// Whether it moves the entries, so that the viewport no longer applies.
    pub(crate) rearranges: bool,
}

impl Schema {
    pub(crate) fn input(&self, key: &str) -> Option<&'static Input> {
        self.inputs.iter().find(|input| input.key == key)
    }
}

const fn input(key: &'static str, default: &'static str, general: &'static str) -> Input {
    Input {
        key,
        default,
        general: Some(general),
        resizes: false,
        yields_to: None,
        is_optional: false,
    }
}

/// An input that decides the vector's length.
const fn shape(key: &'static str, default: &'static str) -> Input {
    Input {
        key,
        default,
        general: None,
        resizes: true,
        yields_to: None,
        is_optional: false,
    }
}

const fn optional(key: &'static str) -> Input {
    Input {
        is_optional: true,
        ..shape(key, "")
    }
}

/// An optional input that leaves the vector's length as it is.
const fn aside(key: &'static str) -> Input {
    Input {
        resizes: false,
        ..optional(key)
    }
}

const fn switch(key: &'static str, default: bool) -> Switch {
    Switch {
        key,
        default,
        rearranges: false,
    }
}

const fn rearranging(key: &'static str, default: bool) -> Switch {
    Switch {
        key,
        default,
        rearranges: true,
    }
}

const fn depth(
    allowed: RangeInclusive<usize>,
    default: usize,
    taught: RangeInclusive<usize>,
) -> Option<Depth> {
    Some(Depth {
        allowed,
        default,
        taught,
        is_relative: false,
    })
}

const fn view(id: &'static str, sequence: char, inputs: &'static [Input]) -> Schema {
    Schema {
        id,
        inputs,
        depth: None,
        switches: &[],
        family: id,
        sequence,
        inserted_steps: &[],
    }
}

const A: Input = input("a", "n-1", "a_n");
const B: Input = input("b", "1", "b_n");
const C: Input = input("c", "0", "c_n");
const X1: Input = input("x1", "1", "x_1");
const X2: Input = input("x2", "1", "x_2");
const LAMBDA: Input = input("lambda", "3", "lambda");
const SQUARES: &[Input] = &[LAMBDA, input("x", "3", "x")];
const MIXED_PRODUCT_RULE: &str =
    "a = (1, 2); b = (1, 3, 5); c = (7, 4); d = (2, 1, 3); (a c) × (b d) = (a × b)(c × d)";

/// The first is what a link without `view` means.
pub(crate) static SCHEMAS: &[Schema] = &[
    Schema {
        depth: depth(2..=1000, 8, 6..=6),
        switches: &[
            switch("collect", false),
            switch("words", false),
            rearranging("order", false),
            switch("whole", false),
        ],
        inserted_steps: &[7, 8, 10],
        ..view("fibonacci", 'x', &[A, B, X1, X2])
    },
    Schema {
        depth: depth(2..=1000, 6, 4..=5),
        switches: &[rearranging("hide", false)],
        family: "fibonacci",
        ..view("kronecker", 'x', &[A, B, C, X1, X2])
    },
    Schema {
        depth: depth(0..=300, 4, 3..=3),
        switches: &[switch("q", true)],
        ..view(
            "history",
            'w',
            &[
                input("a", "binomial(n-1,j)", "a_{n,j}"),
                C,
                input("w0", "1", "w_0"),
            ],
        )
    },
    Schema {
        depth: depth(0..=12, 3, 2..=2),
        switches: &[rearranging("hide", true)],
        inserted_steps: &[6, 8],
        ..view(
            "quadratic",
            'p',
            &[
                Input {
                    yields_to: Some("map"),
                    ..LAMBDA
                },
                aside("map"),
                input("x", "-1/10", "x"),
            ],
        )
    },
    Schema {
        depth: depth(0..=12, 2, 2..=2),
        ..view("squares", 's', SQUARES)
    },
    Schema {
        depth: depth(1..=1000, 3, 3..=3),
        family: "squares",
        ..view("hypothesis", 's', SQUARES)
    },
    Schema {
        depth: depth(1..=1000, 3, 3..=3),
        ..view(
            "lemma",
            'x',
            &[
                shape("x1", "[1, 2]"),
                shape("b", "101; 11"),
                input("a", "j", "a_{n,j}"),
                input("c", "mod(j,2)", "c_{n,j}"),
            ],
        )
    },
    Schema {
        depth: Some(Depth {
            allowed: 0..=10_000,
            default: 6,
            taught: 0..=10_000,
            is_relative: true,
        }),
        switches: &[switch("collect", false), rearranging("hide", false)],
        ..view(
            "recurrence",
            ' ',
            &[
                shape("rule", "T(n) = 2T(n-1) + 1, T(0) = 0"),
                optional("start"),
                optional("first"),
                optional("of"),
                optional("k"),
                aside("rows"),
                aside("claim"),
                aside("passes"),
                aside("second"),
                aside("calculator"),
            ],
        )
    },
    view("notation", ' ', &[shape("expr", MIXED_PRODUCT_RULE)]),
    view("corrections", ' ', &[]),
];
