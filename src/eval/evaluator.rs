//! One walk over the tree, for every kind of number that a formula is computed in.

use super::error::Undefined;
use super::term::{Index, TermId};
use super::{elementary, function};
use crate::algebra::{ArithmeticError, Budget, Pace, Symbol, Value};
use crate::markup::{Math, ToMath};
use crate::syntax::{Array, Expr, Fold, Form, Function, Operator, Relation, Series, Span};

const NODE_COST: u64 = 25;
const SERIES_ITEM_COST: u64 = 1000;

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub(crate) span: Span,
    pub(crate) reason: Undefined,
}

pub(crate) type Computed<T> = Result<T, Undefined>;

/// A kind of number, with its arithmetic.
pub(crate) trait Domain {
    type Number: Clone;

    fn budget(&self) -> &Budget;

    fn constant(&self, value: Value) -> Self::Number;

    /// For an index, a limit or a condition.
    fn exact(&self, number: Self::Number) -> Computed<Value>;

    /// A term, which is named at `span`.
    fn term(&self, term: TermId, span: Span) -> Computed<Self::Number>;

    fn operate(
        &self,
        operator: Operator,
        left: Self::Number,
        right: Self::Number,
    ) -> Computed<Self::Number>;

    fn power(&self, base: Self::Number, exponent: Self::Number) -> Computed<Self::Number>;

    fn call(&self, function: Function, arguments: Vec<Self::Number>) -> Computed<Self::Number>;

    fn negate(&self, number: Self::Number) -> Computed<Self::Number> {
        self.operate(Operator::Times, self.constant(Value::integer(-1)), number)
    }

    /// The summands of one sum, all at once.
    fn sum(&self, summands: Vec<Self::Number>) -> Computed<Self::Number> {
        let mut summands = summands.into_iter();
        let first = summands
            .next()
            .unwrap_or_else(|| self.constant(Value::ZERO));
        summands.try_fold(first, |sum, next| self.operate(Operator::Plus, sum, next))
    }

    fn product(&self, factors: Vec<Self::Number>) -> Computed<Self::Number> {
        let one = self.constant(Value::ONE);
        factors.into_iter().try_fold(one, |product, next| {
            self.operate(Operator::Times, product, next)
        })
    }
}

pub(crate) struct Evaluator<'a, D> {
    domain: &'a D,
    /// The letters that stand for numbers. A later one hides an earlier one.
    letters: Vec<(char, Value)>,
    /// The values of n and j in the formula of a coefficient.
    indices: [usize; 2],
    /// What `cycle` goes by.
    position: usize,
    /// Whether an index was a fraction, and was rounded down.
    pub(crate) has_rounded: bool,
    /// Whether a sum or a product had no operands.
    pub(crate) has_empty_series: bool,
}

impl<'a, D: Domain> Evaluator<'a, D> {
    pub(crate) fn new(domain: &'a D, letters: Vec<(char, Value)>, position: usize) -> Self {
        Self {
            domain,
            letters,
            indices: [0; 2],
            position,
            has_rounded: false,
            has_empty_series: false,
        }
    }

    pub(super) fn at_indices(self, n: usize, j: usize) -> Self {
        Self {
            indices: [n, j],
            ..self
        }
    }

    pub(crate) fn exact(&mut self, expr: &Expr) -> Result<Value, Failure> {
        self.domain
            .exact(self.evaluate(expr)?)
            .map_err(|reason| Failure {
                span: expr.span,
                reason,
            })
    }

    fn holds(&mut self, condition: &Expr) -> Result<bool, Failure> {
        let sign = function::sign(&self.exact(condition)?);
        sign.map(|sign| sign.is_ne()).map_err(|reason| Failure {
            span: condition.span,
            reason,
        })
    }

    pub(crate) fn relates(
        &mut self,
        left: &Expr,
        relation: Relation,
        right: &Expr,
    ) -> Result<bool, Failure> {
        let result = self.domain.operate(
            Operator::Compare(relation),
            self.evaluate(left)?,
            self.evaluate(right)?,
        );
        match result.and_then(|result| self.domain.exact(result)) {
            Ok(result) => Ok(!result.is_zero()),
            Err(reason) => Err(Failure {
                span: left.span.to(right.span),
                reason,
            }),
        }
    }

    fn index(&mut self, expr: &Expr) -> Result<i64, Failure> {
        let (index, is_whole) = self.rounded(expr, Function::Floor)?;
        self.has_rounded |= !is_whole;
        Ok(index)
    }

    /// The whole number at or beside a value, and whether it is that value.
    fn rounded(&mut self, expr: &Expr, towards: Function) -> Result<(i64, bool), Failure> {
        let number = self.evaluate(expr)?;
        let domain = self.domain;
        let is_small = |whole: i64| whole.unsigned_abs() < 1 << 60;
        let round = || {
            if let Some(whole) = domain
                .exact(number.clone())
                .ok()
                .and_then(|value| value.to_whole::<i64>())
                .filter(|&whole| is_small(whole))
            {
                return Ok((whole, true));
            }
            let whole = domain
                .exact(domain.call(towards, vec![number])?)?
                .to_whole::<i64>();
            Ok((
                whole
                    .filter(|&whole| is_small(whole))
                    .ok_or(Undefined::NeedsSmallIndex)?,
                false,
            ))
        };
        round().map_err(|reason| Failure {
            span: expr.span,
            reason,
        })
    }

    pub(crate) fn evaluate(&mut self, expr: &Expr) -> Result<D::Number, Failure> {
        let domain = self.domain;
        let blame = |reason| Failure {
            span: expr.span,
            reason,
        };
        domain
            .budget()
            .charge(NODE_COST)
            .map_err(|error| blame(error.into()))?;
        match &expr.form {
            Form::Constant(value) => Ok(domain.constant(value.clone())),
            Form::N => Ok(domain.constant(self.indices[0].into())),
            Form::J => Ok(domain.constant(self.indices[1].into())),
            Form::Symbol(letter, subscripts) => self
                .symbol(*letter, subscripts, expr.span)
                .map(|value| domain.constant(value)),
            Form::Term { sequence, indices } => {
                let n = self.index(&indices[0])?;
                let k = indices
                    .get(1)
                    .map(|second| self.index(second))
                    .transpose()?;
                let term = TermId {
                    sequence: *sequence,
                    index: Index { n, k },
                };
                domain.term(term, expr.span).map_err(blame)
            }
            Form::Element { array, indices } => {
                let value = self.element(array, indices, expr.span)?;
                Ok(domain.constant(value))
            }
            Form::Negative(inner) => domain.negate(self.evaluate(inner)?).map_err(blame),
            Form::Power(base, exponent) => domain
                .power(self.evaluate(base)?, self.evaluate(exponent)?)
                .map_err(blame),
            Form::Chain(first, rest) => self.chain(first, rest, expr.span),
            Form::Series(series) => self.series(series, expr.span),
            Form::Call(Function::Cycle, items) => {
                self.evaluate(&items[self.position % items.len()])
            }
            Form::Call(Function::If, arguments) => {
                let branch = if self.holds(&arguments[0])? { 1 } else { 2 };
                let chosen = arguments.get(branch);
                self.evaluate(chosen.ok_or_else(|| blame(Undefined::NoCase))?)
            }
            // They look no further than they have to: n > 0 and a(n-1) > 5.
            Form::Call(function @ (Function::And | Function::Or), parts) => {
                let deciding = *function == Function::Or;
                for part in parts {
                    if self.exact(part)?.is_zero() != deciding {
                        return Ok(domain.constant(deciding.into()));
                    }
                }
                Ok(domain.constant((!deciding).into()))
            }
            Form::Call(function, arguments) => {
                if let Some(whole) = self.rounded_logarithm(*function, &arguments[0]) {
                    return Ok(domain.constant(whole));
                }
                let arguments = arguments
                    .iter()
                    .map(|argument| self.evaluate(argument))
                    .collect::<Result<_, _>>()?;
                domain.call(*function, arguments).map_err(blame)
            }
            Form::List(_) | Form::VectorCall(..) => Err(blame(Undefined::NeedsNumbers)),
        }
    }

    fn element(&mut self, array: &Array, indices: &[Expr], span: Span) -> Result<Value, Failure> {
        let indices: Vec<i64> = indices
            .iter()
            .map(|index| self.index(index))
            .collect::<Result<_, _>>()?;
        array.values.get(&indices).cloned().ok_or_else(|| {
            let place = Math::separated(indices.iter().map(ToMath::to_math), ',');
            let reason = Undefined::NotListed(array.name.at(place).plain().into());
            Failure { span, reason }
        })
    }

    /// ⌊lg n⌋ and ⌈lg n⌉ are exact, though the way through lg n is not.
    fn rounded_logarithm(&mut self, function: Function, argument: &Expr) -> Option<Value> {
        let (Function::Floor | Function::Ceil, Form::Call(Function::LogToBase, operands)) =
            (function, &argument.form)
        else {
            return None;
        };
        // A failure is met again on the usual way, so nested ones would double the work.
        if operands
            .iter()
            .any(|operand| operand.has_call(Function::LogToBase))
        {
            return None;
        }
        let number = self.exact(&operands[0]).ok()?;
        let base = self.exact(&operands[1]).ok()?;
        let rounds_up = function == Function::Ceil;
        elementary::rounded_logarithm(&number, &base, rounds_up, self.domain.budget()).ok()
    }

    fn symbol(&mut self, letter: char, subscripts: &[Expr], span: Span) -> Result<Value, Failure> {
        match self.letters.iter().rfind(|known| known.0 == letter) {
            Some((_, value)) if subscripts.is_empty() => Ok(value.clone()),
            None if letter == 'i' && subscripts.is_empty() => Ok(Value::imaginary_unit()),
            _ => {
                let subscripts: Vec<Value> = subscripts
                    .iter()
                    .map(|index| self.exact(index))
                    .collect::<Result<_, _>>()?;
                symbol(letter, &subscripts)
                    .map(Value::symbol)
                    .map_err(|reason| Failure { span, reason })
            }
        }
    }

    fn chain(
        &mut self,
        first: &Expr,
        rest: &[(Operator, Expr)],
        span: Span,
    ) -> Result<D::Number, Failure> {
        let domain = self.domain;
        let mut left = self.evaluate(first)?;
        if matches!(rest[0].0, Operator::Plus | Operator::Minus) {
            let blame = |reason| Failure { span, reason };
            let mut summands = vec![left];
            for (operator, operand) in rest {
                let summand = self.evaluate(operand)?;
                summands.push(if *operator == Operator::Minus {
                    domain.negate(summand).map_err(blame)?
                } else {
                    summand
                });
            }
            return domain.sum(summands).map_err(blame);
        }
        let mut all_hold = None;
        for (operator, operand) in rest {
            let blame = |reason| Failure {
                span: span.to(operand.span),
                reason,
            };
            let right = self.evaluate(operand)?;
            if let Operator::Compare(_) = operator {
                let holds = domain
                    .operate(*operator, left, right.clone())
                    .and_then(|result| domain.exact(result));
                all_hold = Some(!holds.map_err(blame)?.is_zero() && all_hold.unwrap_or(true));
                left = right;
            } else {
                left = domain.operate(*operator, left, right).map_err(blame)?;
            }
        }
        Ok(all_hold.map_or(left, |all_hold| domain.constant(all_hold.into())))
    }

    fn series(&mut self, series: &Series, span: Span) -> Result<D::Number, Failure> {
        let domain = self.domain;
        let blame = |reason| Failure { span, reason };
        let (low, _) = self.rounded(&series.low, Function::Ceil)?;
        let (high, _) = self.rounded(&series.high, Function::Floor)?;
        // This also bounds the memory that the items take.
        let count = (high + 1 - low).max(0).unsigned_abs();
        domain
            .budget()
            .foresee(count.saturating_mul(SERIES_ITEM_COST))
            .map_err(|error| blame(error.into()))?;
        let mut items = Vec::new();
        let mut pace = Pace::new(count as usize, domain.budget());
        let mut item = |value| {
            self.letters.push((series.variable, Value::integer(value)));
            let item = self.evaluate(&series.body);
            self.letters.pop();
            item
        };
        for value in low..=high {
            items.push(item(value)?);
            if pace.is_too_slow() && pace.stays_slow(|| item(high).is_ok()) {
                return Err(blame(ArithmeticError::OutOfWork.into()));
            }
        }
        self.has_empty_series |= items.is_empty();
        let result = match series.fold {
            Fold::Sum => domain.sum(items),
            Fold::Product => domain.product(items),
            Fold::Min | Fold::Max if items.is_empty() => Err(Undefined::EmptyRange),
            Fold::Min => domain.call(Function::Min, items),
            Fold::Max => domain.call(Function::Max, items),
        };
        result.map_err(blame)
    }
}

pub(super) fn symbol(letter: char, subscripts: &[Value]) -> Result<Symbol, Undefined> {
    let subscripts: Option<Vec<u32>> = subscripts
        .iter()
        .map(|index| {
            index
                .to_whole()
                .filter(|&index| index <= Symbol::MAX_SUBSCRIPT)
        })
        .collect();
    let subscripts = subscripts.ok_or(Undefined::NeedsSubscripts)?;
    Ok(Symbol::new(letter, &subscripts))
}
