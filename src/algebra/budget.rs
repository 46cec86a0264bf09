//! Work and memory allowances. They count operations, not time, so an answer is the same
//! everywhere.

use std::cell::Cell;
use std::sync::OnceLock;

use super::Value;

/// The longest numerator or denominator, in binary digits (315,652 decimal ones).
pub(crate) const MAX_BITS: u64 = 1 << 20;
/// The most memory that one polynomial may take.
pub(super) const MAX_VALUE_BYTES: u64 = 24 << 20;
/// The most memory that the values stored under one budget, or in one place, may take together.
pub(crate) const MAX_KEPT_BYTES: u64 = 72 << 20;
/// For writing allowances. A unit of work costs about a nanosecond of native code.
pub(crate) const MILLION: u64 = 1_000_000;

const RESERVE_PERCENT: u64 = 75;
const WORK_BETWEEN_PAUSES: u64 = 10 * MILLION;

static ON_PAUSE: OnceLock<fn()> = OnceLock::new();

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ArithmeticError {
    #[error("it takes too much work to compute exactly")]
    OutOfWork,
    #[error("the result is too large to hold exactly")]
    TooLarge,
    #[error("it divides by zero")]
    DivisionByZero,
    #[error("it divides by a sum that holds a symbol")]
    DivisionBySum,
    #[error("it divides by nested roots that cancel each other; simplify them first")]
    DependentRoots,
    #[error("it takes the square root of a symbol")]
    RootOfSymbol,
    #[error("the number under the root is too hard to factor")]
    HardRadicand,
    #[error("the digits at hand do not decide it")]
    Imprecise,
    #[error("it has no decimal value")]
    NoDecimal,
    #[error("a step of the rule has no exact value")]
    NoExactTerm,
    #[error("it is not a polynomial of the kind that this needs")]
    OtherPolynomial,
}

pub(crate) type Result<T, E = ArithmeticError> = std::result::Result<T, E>;

pub(crate) struct Budget {
    granted: u64,
    /// What was granted, and perhaps the reserve.
    limit: Cell<u64>,
    spent: Cell<u64>,
    /// Once more than this is spent, the next pause is due.
    next_pause: Cell<u64>,
    kept_bytes: Cell<u64>,
    has_run_out: Cell<bool>,
}

impl Budget {
    pub(crate) fn new(granted: u64) -> Self {
        Self {
            granted,
            limit: Cell::new(granted),
            spent: Cell::new(0),
            next_pause: Cell::new(WORK_BETWEEN_PAUSES),
            kept_bytes: Cell::new(0),
            has_run_out: Cell::new(false),
        }
    }

    #[inline]
    pub(crate) fn charge(&self, units: u64) -> Result<()> {
        self.foresee(units)?;
        self.spent.set(self.spent() + units);
        if self.spent() > self.next_pause.get() {
            self.pause();
        }
        Ok(())
    }

    #[cold]
    fn pause(&self) {
        self.next_pause.set(self.spent() + WORK_BETWEEN_PAUSES);
        ON_PAUSE.get().inspect(|on_pause| on_pause());
    }

    /// Names a function that all long work calls now and then.
    pub(crate) fn on_pause(function: fn()) {
        ON_PAUSE.get_or_init(|| function);
    }

    /// Fails now if work of this estimated size would fail later.
    #[inline(always)]
    pub(crate) fn foresee(&self, units: u64) -> Result<()> {
        if units <= self.left() {
            Ok(())
        } else {
            Err(self.run_out())
        }
    }

    #[cold]
    fn run_out(&self) -> ArithmeticError {
        self.has_run_out.set(true);
        ArithmeticError::OutOfWork
    }

    /// Whether it has refused some work, also where the caller went on to try something else.
    pub(crate) fn has_run_out(&self) -> bool {
        self.has_run_out.get()
    }

    /// Accounts for a value that is about to be stored, and cuts it to the size that is accounted for.
    /// Each byte costs a unit of work, so a small budget also takes little memory.
    pub(crate) fn keep(&self, mut value: Value) -> Result<Value> {
        let before = self.kept_bytes.get();
        self.kept_bytes.set(bytes_with(before, &value)?);
        self.charge(self.kept_bytes.get() - before)?;
        value.shrink_to_fit();
        Ok(value)
    }

    /// Lets a loop that was estimated to fit end even if the estimate was low.
    /// Calling it again adds nothing.
    pub(super) fn add_reserve(&self) {
        self.limit.set(
            self.granted
                .saturating_add(self.granted / 100 * RESERVE_PERCENT),
        );
    }

    #[inline(always)]
    pub(crate) fn spent(&self) -> u64 {
        self.spent.get()
    }

    #[inline(always)]
    pub(super) fn left(&self) -> u64 {
        self.limit.get() - self.spent()
    }

    pub(crate) fn spent_share(&self) -> f64 {
        self.spent() as f64 / self.granted as f64
    }
}

/// The memory of stored values after one more. A store that outlives its budgets counts for itself.
pub(crate) fn bytes_with(stored: u64, value: &Value) -> Result<u64> {
    Some(stored + value.bytes())
        .filter(|&bytes| bytes <= MAX_KEPT_BYTES)
        .ok_or(ArithmeticError::TooLarge)
}

/// The cost of multiplying or dividing numbers of these lengths in 64-bit words.
pub(crate) fn product_cost(left: u64, right: u64) -> u64 {
    let short = left.min(right);
    let long = left.max(right);
    // Past 32 words the library switches from the schoolbook method to Karatsuba's and Toom's.
    let per_word = if short <= 32 {
        short
    } else {
        (32 * short).isqrt() * 3 / 2
    };
    40 + 2 * long * per_word
}

pub(super) fn gcd_cost(left: u64, right: u64) -> u64 {
    let short = left.min(right);
    12 * left.max(right) + short.saturating_sub(1) * (500 + 8 * left.max(right))
}
