//! An expression in the language of SymPy or of PARI/GP.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use super::Dialect::{self, Gp, Sympy};
use crate::markup::{greek_name, value};
use crate::model::{Equation, System};
use crate::syntax::{Expr, Fold, Form, Function, Operator, Relation, Series};

/// Python's own words, and those that the program uses.
const TAKEN_IN_PYTHON: &str = "and as assert async await break cache class continue def del digits \
    elif else except False finally for formula from global if import in index is lambda None nonlocal \
    not or pass print raise range return sp sum sys term terms True try while with yield";

/// How tightly a text holds together. The two languages agree in these.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Rank {
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Clone)]
pub(super) struct Writer<'a> {
    system: &'a System,
    dialect: Dialect,
    /// The letters that stand for whole numbers here.
    bound: Vec<char>,
    /// The names of the symbols that have been written.
    symbols: Rc<RefCell<BTreeSet<String>>>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(system: &'a System, dialect: Dialect) -> Self {
        Self {
            system,
            dialect,
            bound: Vec::new(),
            symbols: Rc::default(),
        }
    }

    pub(super) fn within(&self, bound: &[char]) -> Self {
        let mut inner = self.clone();
        inner.bound.extend(bound);
        inner
    }

    pub(super) fn symbols(&self) -> BTreeSet<String> {
        self.symbols.borrow().clone()
    }

    /// Whether the rule stays among fractions, which SymPy simplifies without being asked.
    pub(super) fn is_rational(&self) -> bool {
        let is_other = |form: &Form| match form {
            Form::Constant(value) => value.as_rational().is_none(),
            Form::Call(function, _) => *function == Function::Sqrt || function.is_transcendental(),
            Form::Symbol(_, subscripts) => !subscripts.is_empty(),
            _ => false,
        };
        let system = self.system;
        let mut parts = system.equations().flat_map(Equation::parts);
        let constants = system.constants().iter().map(|(_, value)| value);
        let mut values = system.starts().map(|(_, value)| value).chain(constants);
        !system.has_unknowns()
            && !['e', 'π', 'i']
                .into_iter()
                .any(|letter| system.has_symbol(letter))
            && values.all(|value| value.as_rational().is_some())
            && parts.all(|part| part.find(&is_other).is_none())
    }

    /// With a mark where the language has that name itself. GP has hundreds of functions.
    pub(super) fn name(&self, word: &str) -> String {
        let spelled = |letter| greek_name(letter).map_or(letter.to_string(), str::to_owned);
        let name: String = word.chars().map(spelled).collect();
        let name = name.replace(|sign: char| !sign.is_ascii_alphanumeric(), "_");
        let is_taken = match self.dialect {
            Sympy => TAKEN_IN_PYTHON.split(' ').any(|taken| taken == name),
            Gp => name.len() > 1 || name == "I" || name == "O",
        };
        if is_taken { name + "_" } else { name }
    }

    pub(super) fn letter(&self, letter: char) -> String {
        self.name(&letter.to_string())
    }

    /// Of a table of values, for one index or two.
    pub(super) fn key(&self, indices: &[String]) -> String {
        match (indices, self.dialect) {
            ([only], _) => only.clone(),
            (_, Sympy) => format!("({})", indices.join(", ")),
            (_, Gp) => format!("[{}]", indices.join(", ")),
        }
    }

    /// A value of the language's own kind. Python's 1/2 would be a float.
    pub(super) fn number(&self, expr: &Expr) -> String {
        self.exact(expr, Rank::Sum)
    }

    /// `None` if there are no conditions.
    pub(super) fn all_of(&self, conditions: &[Expr]) -> Option<String> {
        (!conditions.is_empty()).then(|| self.joined(Function::And, conditions))
    }

    fn either(&self, in_sympy: &'static str, in_gp: &'static str) -> &'static str {
        match self.dialect {
            Sympy => in_sympy,
            Gp => in_gp,
        }
    }

    fn at_least(&self, expr: &Expr, needed: Rank) -> String {
        let (text, rank) = self.ranked(expr);
        if rank >= needed {
            text
        } else {
            format!("({text})")
        }
    }

    fn text(&self, expr: &Expr) -> String {
        self.ranked(expr).0
    }

    fn listed(&self, items: &[Expr]) -> String {
        let texts: Vec<String> = items.iter().map(|item| self.text(item)).collect();
        texts.join(", ")
    }

    fn exact(&self, expr: &Expr, needed: Rank) -> String {
        if self.dialect == Sympy && is_literal(expr) {
            format!("sp.S({})", self.text(expr))
        } else {
            self.at_least(expr, needed)
        }
    }

    /// An index or a limit, rounded by `towards` unless it is plainly whole.
    fn whole(&self, expr: &Expr, towards: Function) -> String {
        if self.is_whole(expr) {
            self.text(expr)
        } else {
            self.call(towards, std::slice::from_ref(expr)).0
        }
    }

    fn is_whole(&self, expr: &Expr) -> bool {
        match &expr.form {
            Form::Constant(value) => value.to_integer().is_some(),
            Form::Symbol(..) => expr
                .as_letter()
                .is_some_and(|letter| self.bound.contains(&letter)),
            Form::Call(function, _) => matches!(function, Function::Floor | Function::Ceil),
            Form::Negative(inner) => self.is_whole(inner),
            Form::Chain(first, rest) => {
                self.is_whole(first)
                    && rest
                        .iter()
                        .all(|(operator, next)| *operator != Operator::Over && self.is_whole(next))
            }
            _ => false,
        }
    }

    fn indices(&self, indices: &[Expr]) -> Vec<String> {
        indices
            .iter()
            .map(|index| self.whole(index, Function::Floor))
            .collect()
    }

    fn ranked(&self, expr: &Expr) -> (String, Rank) {
        let atom = match &expr.form {
            Form::Constant(constant) => match constant.to_integer() {
                Some(whole) if constant.sign().is_some_and(|sign| sign.is_ge()) => {
                    whole.to_string()
                }
                _ if value::exact(constant) == "i" => self.either("sp.I", "I").to_owned(),
                _ => return self.ranked(&constant.into()),
            },
            Form::Symbol(letter, subscripts) => self.symbol(*letter, subscripts),
            Form::Term { sequence, indices } => {
                let name = self.name(&self.system.name(*sequence).word);
                format!("{name}({})", self.indices(indices).join(", "))
            }
            Form::Element { array, indices } => {
                let (name, key) = (
                    self.name(&array.name.word),
                    self.key(&self.indices(indices)),
                );
                match self.dialect {
                    Sympy => format!("{name}[{key}]"),
                    Gp => format!("mapget({name}, {key})"),
                }
            }
            Form::Negative(inner) => {
                return (
                    format!("-{}", self.at_least(inner, Rank::Product)),
                    Rank::Sum,
                );
            }
            Form::Power(base, exponent) => return (self.power(base, exponent), Rank::Power),
            _ if expr.is_comparison() => self.truth(expr),
            Form::Chain(first, rest) => return self.chain(first, rest),
            Form::Call(Function::And | Function::Or, _) => self.truth(expr),
            Form::Call(function, arguments) => return self.call(*function, arguments),
            Form::Series(series) => self.series(series),
            // Only the fields of the paper's views have these, and no rule.
            Form::N | Form::J | Form::List(_) | Form::VectorCall(..) => expr.to_text(),
        };
        (atom, Rank::Atom)
    }

    fn symbol(&self, letter: char, subscripts: &[Expr]) -> String {
        let has_value = self.bound.contains(&letter)
            || self
                .system
                .constants()
                .iter()
                .any(|(named, _)| *named == letter);
        let name = self.letter(letter);
        match (letter, subscripts) {
            (_, []) if has_value => return name,
            ('i', []) => return self.either("sp.I", "I").to_owned(),
            ('e', []) => return self.either("sp.E", "exp(1)").to_owned(),
            ('π', []) => return self.either("sp.pi", "Pi").to_owned(),
            _ => {}
        }
        let stem = if subscripts.is_empty() {
            &name
        } else {
            name.trim_end_matches('_')
        };
        let texts = subscripts.iter().map(|subscript| self.text(subscript));
        if subscripts
            .iter()
            .all(|subscript| subscript.as_constant().is_some())
        {
            let name = texts.fold(stem.to_owned(), |name, text| format!("{name}_{text}"));
            self.symbols.borrow_mut().insert(name.clone());
            return name;
        }
        // Its name is known only once the subscripts have values.
        match self.dialect {
            Sympy => format!(
                "sp.Symbol(f\"{stem}{}\")",
                texts.map(|text| format!("_{{{text}}}")).collect::<String>()
            ),
            Gp => format!(
                "eval(Str(\"{stem}\"{}))",
                texts
                    .map(|text| format!(", \"_\", {text}"))
                    .collect::<String>()
            ),
        }
    }

    fn power(&self, base: &Expr, exponent: &Expr) -> String {
        let sign = self.either("**", "^");
        // An odd root of a negative number is the real one, where both languages take a complex one.
        if let Form::Chain(above, rest) = &exponent.form
            && let [(Operator::Over, below)] = &rest[..]
            && let Some(degree) = below.as_constant().and_then(|it| it.to_whole::<u32>())
            && degree % 2 == 1
            && above.as_constant().is_some()
        {
            let base = self.text(base);
            let root = match self.dialect {
                Sympy => format!("sp.real_root({base}, {degree})"),
                Gp => format!("(sign({base})*sqrtn(abs({base}), {degree}))"),
            };
            return format!("{root}{sign}{}", self.at_least(above, Rank::Atom));
        }
        let base = if is_literal(exponent) {
            self.exact(base, Rank::Atom)
        } else {
            self.at_least(base, Rank::Atom)
        };
        format!("{base}{sign}{}", self.at_least(exponent, Rank::Atom))
    }

    fn chain(&self, first: &Expr, rest: &[(Operator, Expr)]) -> (String, Rank) {
        if let Some(at) = rest.iter().rposition(|link| link.0 == Operator::Mod) {
            let dividend = match at {
                0 => first.clone(),
                _ => Form::Chain(Box::new(first.clone()), rest[..at].to_vec()).into(),
            };
            let remainder = Expr::call(Function::Mod, [dividend, rest[at].1.clone()]);
            return match &rest[at + 1..] {
                [] => self.ranked(&remainder),
                later => self.chain(&remainder, later),
            };
        }
        let is_sum = matches!(rest[0].0, Operator::Plus | Operator::Minus);
        let (rank, of_later) = if is_sum {
            (Rank::Sum, Rank::Product)
        } else {
            (Rank::Product, Rank::Power)
        };
        let mut literals = rest.iter().take_while(|link| is_literal(&link.1));
        let mut text = if literals.any(|link| link.0 == Operator::Over) {
            self.exact(first, rank)
        } else {
            self.at_least(first, rank)
        };
        for (operator, next) in rest {
            text += match operator {
                Operator::Plus => " + ",
                Operator::Minus => " - ",
                Operator::Times => "*",
                _ => "/",
            };
            text += &self.at_least(next, of_later);
        }
        (text, rank)
    }

    /// A condition as the number 1 or 0.
    fn truth(&self, condition: &Expr) -> String {
        match self.dialect {
            Sympy => format!("sp.S(1 if {} else 0)", self.condition(condition)),
            Gp => format!("({})", self.condition(condition)),
        }
    }

    fn condition(&self, expr: &Expr) -> String {
        match &expr.form {
            Form::Call(function @ (Function::And | Function::Or), parts) => {
                self.joined(*function, parts)
            }
            Form::Chain(first, rest) if expr.is_comparison() => {
                let lefts = [&**first]
                    .into_iter()
                    .chain(rest.iter().map(|link| &link.1));
                let comparison = |(left, (operator, right)): (&Expr, &(Operator, Expr))| {
                    format!(
                        "{} {} {}",
                        self.text(left),
                        relation(*operator),
                        self.text(right)
                    )
                };
                let comparisons: Vec<String> = lefts.zip(rest).map(comparison).collect();
                comparisons.join(self.either(" and ", " && "))
            }
            _ => format!("{} != 0", self.text(expr)),
        }
    }

    /// In GP "and" binds no more tightly than "or", so each part that joins others has brackets.
    fn joined(&self, function: Function, parts: &[Expr]) -> String {
        let word = match function {
            Function::And => self.either(" and ", " && "),
            _ => self.either(" or ", " || "),
        };
        let part = |part: &Expr| match &part.form {
            Form::Chain(_, rest) if rest.len() == 1 => self.condition(part),
            _ if parts.len() == 1 => self.condition(part),
            _ => format!("({})", self.condition(part)),
        };
        parts.iter().map(part).collect::<Vec<_>>().join(word)
    }

    fn series(&self, series: &Series) -> String {
        let low = self.whole(&series.low, Function::Ceil);
        let high = self.whole(&series.high, Function::Floor);
        let letter = self.letter(series.variable);
        let body = self.within(&[series.variable]).number(&series.body);
        if self.dialect == Gp {
            return match series.fold {
                Fold::Sum => format!("sum({letter} = {low}, {high}, {body})"),
                Fold::Product => format!("prod({letter} = {low}, {high}, {body})"),
                Fold::Min => format!("vecmin([{body} | {letter} <- [{low}..{high}]])"),
                Fold::Max => format!("vecmax([{body} | {letter} <- [{low}..{high}]])"),
            };
        }
        let end = high
            .strip_suffix(" - 1")
            .map_or(format!("{high} + 1"), str::to_owned);
        let name = match series.fold {
            Fold::Sum => "Add",
            Fold::Product => "Mul",
            Fold::Min => "Min",
            Fold::Max => "Max",
        };
        format!("sp.{name}(*[{body} for {letter} in sp.Range({low}, {end})])")
    }

    fn call(&self, function: Function, arguments: &[Expr]) -> (String, Rank) {
        let text = |at: usize| self.text(&arguments[at]);
        let atom = |at: usize| self.at_least(&arguments[at], Rank::Atom);
        let text = match (function, self.dialect) {
            (Function::If, _) => self.choice(arguments),
            (Function::RootSum, _) => self.over_roots(arguments),
            (Function::Floor | Function::Ceil, Gp) if is_logarithm(&arguments[0]) => {
                // In floats log(8)/log(2) may fall short of 3.
                let function = if function == Function::Floor {
                    "floor"
                } else {
                    "ceil"
                };
                format!("{function}(round(10^20*{})/10^20)", atom(0))
            }
            (Function::Mod, Gp) if arguments.iter().all(|it| self.is_whole(it)) => {
                format!("({} % {})", atom(0), atom(1))
            }
            // GP's own remainder of a fraction is one of modular arithmetic.
            (Function::Mod, Gp) => format!("({1}*frac({0}/{1}))", atom(0), atom(1)),
            (Function::LogToBase, Gp) => format!("(log({})/log({}))", text(0), text(1)),
            (Function::Factorial, Gp) => return (format!("{}!", atom(0)), Rank::Product),
            (Function::DoubleFactorial, Gp) => {
                format!("prod(step = 0, ({0} - 1)\\2, {0} - 2*step)", atom(0))
            }
            (Function::Sec, Gp) => format!("(1/cos({}))", text(0)),
            (Function::Csc, Gp) => format!("(1/sin({}))", text(0)),
            (Function::Gcd | Function::Lcm, _) | (Function::Min | Function::Max, Gp) => {
                format!("{}([{}])", self.function(function), self.listed(arguments))
            }
            _ => format!("{}({})", self.function(function), self.listed(arguments)),
        };
        (text, Rank::Atom)
    }

    fn function(&self, function: Function) -> String {
        let [in_sympy, in_gp] = match function {
            Function::Abs => ["Abs", "abs"],
            Function::Arccos => ["acos"; 2],
            Function::Arcosh => ["acosh"; 2],
            Function::Arcsin => ["asin"; 2],
            Function::Arctan => ["atan"; 2],
            Function::Arsinh => ["asinh"; 2],
            Function::Artanh => ["atanh"; 2],
            Function::Ceil => ["ceiling", "ceil"],
            Function::Cot => ["cot", "cotan"],
            Function::DoubleFactorial => ["factorial2"; 2],
            Function::Fib => ["fibonacci"; 2],
            Function::Ln | Function::LogToBase => ["log"; 2],
            Function::Max => ["Max", "vecmax"],
            Function::Min => ["Min", "vecmin"],
            Function::Mod => ["Mod"; 2],
            Function::Sigma => ["divisor_sigma", "sigma"],
            _ => [function.name(); 2],
        };
        format!("{}{}", self.either("sp.", ""), self.either(in_sympy, in_gp))
    }

    /// Without a third argument it has no value where its condition fails.
    fn choice(&self, arguments: &[Expr]) -> String {
        let (condition, then) = (self.condition(&arguments[0]), self.number(&arguments[1]));
        let other = match arguments.get(2) {
            Some(other) => self.number(other),
            None => self
                .either("sp.nan", r#"error("no case applies")"#)
                .to_owned(),
        };
        match self.dialect {
            Sympy => format!("({then} if {condition} else {other})"),
            Gp => format!("if({condition}, {then}, {other})"),
        }
    }

    /// Of a term, its letter and a polynomial.
    fn over_roots(&self, arguments: &[Expr]) -> String {
        let root = arguments[1].as_letter().unwrap_or('r');
        let inner = self.within(&[root]);
        let (term, polynomial) = (inner.text(&arguments[0]), inner.text(&arguments[2]));
        let root = self.letter(root);
        match self.dialect {
            Sympy => {
                self.symbols.borrow_mut().insert(root.clone());
                format!("sp.RootSum({polynomial}, sp.Lambda({root}, {term}))")
            }
            Gp => {
                format!("vecsum([{term} | {root} <- polroots(({root} -> {polynomial})('{root}))])")
            }
        }
    }
}

/// Whether Python would compute it in its own integers.
fn is_literal(expr: &Expr) -> bool {
    match &expr.form {
        Form::Constant(value) => value.to_integer().is_some(),
        Form::Negative(inner) => is_literal(inner),
        Form::Chain(first, rest) => {
            let is_plain = |(operator, next): &(Operator, Expr)| {
                matches!(operator, Operator::Plus | Operator::Minus | Operator::Times)
                    && is_literal(next)
            };
            is_literal(first) && rest.iter().all(is_plain)
        }
        _ => false,
    }
}

fn is_logarithm(expr: &Expr) -> bool {
    expr.parts().any(|part| {
        matches!(
            part.form,
            Form::Call(Function::Log | Function::Ln | Function::LogToBase, _)
        )
    })
}

fn relation(operator: Operator) -> &'static str {
    match operator {
        Operator::Compare(Relation::NotEqual) => "!=",
        Operator::Compare(Relation::Less) => "<",
        Operator::Compare(Relation::AtMost) => "<=",
        Operator::Compare(Relation::Greater) => ">",
        Operator::Compare(Relation::AtLeast) => ">=",
        _ => "==",
    }
}
