//! The keys of a link, apart from the inputs that only a view reads.

pub(crate) const N: &str = "n";
pub(crate) const SYMBOLS: &str = "symbols";
pub(crate) const CELL: &str = "cell";
pub(crate) const RANGE: &str = "range";
pub(crate) const ZOOM: &str = "zoom";
pub(crate) const STEP: &str = "step";
pub(crate) const ANSWER: &str = "answer";
pub(crate) const MODE: &str = "mode";
pub(crate) const PANEL: &str = "panel";
pub(crate) const LINE: &str = "line";
pub(crate) const QUESTION: &str = "question";
pub(crate) const TABLE: &str = "table";
pub(crate) const PLOT: &str = "plot";
pub(crate) const MODULUS: &str = "mod";
pub(crate) const THEME: &str = "theme";
pub(crate) const ITEM: &str = "item";
pub(crate) const SLIDERS: &str = "sliders";
pub(crate) const VARY: &str = "vary";
pub(crate) const WINDOW: &str = "window";

// Those of the view `recurrence` that the page has controls for.
pub(crate) const OF: &str = "of";
pub(crate) const K: &str = "k";
pub(crate) const ROWS: &str = "rows";
pub(crate) const PASSES: &str = "passes";
pub(crate) const SECOND: &str = "second";
pub(crate) const CALCULATOR: &str = "calculator";
pub(crate) const EXPERIMENTS: [&str; 3] = [PASSES, SECOND, CALCULATOR];

/// All that mean the same in every view, but `n`, in the order in which a link has them.
pub(super) const OPTIONAL: [&str; 18] = [
    SYMBOLS, CELL, RANGE, ZOOM, STEP, ANSWER, QUESTION, MODE, PANEL, LINE, TABLE, PLOT, MODULUS,
    THEME, ITEM, SLIDERS, VARY, WINDOW,
];
/// Those that point into the vector.
pub(crate) const PLACES: [&str; 3] = [CELL, RANGE, ZOOM];
/// Those that say how the numbers of one rule are varied.
pub(crate) const VARYING: [&str; 3] = [SLIDERS, VARY, WINDOW];
