//! The maths tree as LaTeX that needs only `amsmath` and `amssymb`.

use super::math::{Math, Pairing};
use super::plain::{SUBSCRIPTS, SUPERSCRIPTS, without_bold};

const GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda
    \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
const SIGNS: &str = "ϑΛ𝕍∞∑∏·×≤≥≠≈∈→…⋯⌣⟨⟩⌈⌉⌊⌋√±∘✓✗÷ΘΩΔ∫≡";
const COMMANDS: &str = r"\vartheta \Lambda \mathbb{V} \infty \sum \prod \cdot \times \le \ge \ne
    \approx \in \to \ldots \cdots \smallsmile \langle \rangle \lceil \rceil \lfloor \rfloor \surd
    \pm \circ \checkmark \times \div \Theta \Omega \Delta \int \equiv";

impl Math {
    pub(crate) fn latex(&self) -> String {
        print(self)
    }
}

fn print(math: &Math) -> String {
    match math {
        Math::Row(items) => items.iter().map(print).collect(),
        Math::Number(digits) => digits.clone(),
        Math::Letter(character) | Math::Sign(character) => symbol(*character),
        Math::Function(name) if name == "mod" => r"\bmod ".to_owned(),
        Math::Function(name) => format!(r"\operatorname{{{name}}}"),
        Math::Text(words) => format!(r"\text{{{}}}", label_to_latex(words, false)),
        Math::Space { wide } => if *wide { r"\quad " } else { r"\," }.to_owned(),
        Math::Vector(name) => format!(r"\mathtt{{{}}}", print(name)),
        Math::Tinted(_, inner) => print(inner),
        Math::Root(inner) => format!(r"\sqrt{{{}}}", print(inner)),
        Math::Scripts { base, below, above } => {
            let script = |mark, math: &Option<Box<Math>>| {
                math.as_deref()
                    .map(|math| format!("{mark}{{{}}}", print(math)))
                    .unwrap_or_default()
            };
            let compound = matches!(
                **base,
                Math::Row(_) | Math::Scripts { .. } | Math::Tinted(..)
            );
            let base = if compound {
                format!("{{{}}}", print(base))
            } else {
                print(base)
            };
            base + &script('_', below) + &script('^', above)
        }
        Math::Pair(Pairing::Fraction, top, bottom) => {
            format!(r"\frac{{{}}}{{{}}}", print(top), print(bottom))
        }
        Math::Pair(Pairing::Binomial, top, bottom) => {
            format!(r"\binom{{{}}}{{{}}}", print(top), print(bottom))
        }
        Math::Pair(Pairing::Stack, top, bottom) => {
            format!(r"\substack{{{}\\ {}}}", print(top), print(bottom))
        }
        Math::Matrix(rows) => {
            let row = |row: &Vec<Math>| row.iter().map(print).collect::<Vec<_>>().join(" & ");
            let rows: Vec<String> = rows.iter().map(row).collect();
            format!(
                r"\begin{{pmatrix}}{}\end{{pmatrix}}",
                rows.join(r"\\[2pt] ")
            )
        }
        Math::Fenced(open, inner, close) => format!(
            r"\left{}{}\right{}",
            symbol(*open),
            print(inner),
            symbol(*close)
        ),
    }
}

/// One character in maths mode.
fn symbol(character: char) -> String {
    if let Some(name) = without_bold(character) {
        return format!(r"\mathtt{{{name}}}");
    }
    let command = match character {
        '′' => return "'".to_owned(),
        '−' | '–' => return "-".to_owned(),
        '{' | '}' | '#' | '%' | '&' | '_' | '$' => return format!(r"\{character}"),
        '\\' => Some(r"\backslash"),
        '^' => Some(r"{\wedge}"),
        '~' => Some(r"{\sim}"),
        ' '..='~' => return character.to_string(),
        'α'..='ω' => GREEK
            .split_whitespace()
            .nth(character as usize - 'α' as usize),
        _ => SIGNS
            .chars()
            .zip(COMMANDS.split_whitespace())
            .find(|pair| pair.0 == character)
            .map(|pair| pair.1),
    };
    format!("{} ", command.unwrap_or("?"))
}

/// A line of Unicode as LaTeX in text mode. `italic` sets lone letters as variables.
pub(crate) fn label_to_latex(label: &str, italic: bool) -> String {
    let characters: Vec<char> = label.chars().collect();
    let enlarge = |(plain, small): (&str, &str), character| {
        small
            .chars()
            .zip(plain.chars())
            .find(|pair| pair.0 == character && pair.0 != pair.1)
            .map(|pair| pair.1)
    };
    let is_letter = |at: Option<usize>| {
        at.and_then(|at| characters.get(at))
            .is_some_and(char::is_ascii_alphabetic)
    };
    let is_subscript = |at: usize| {
        characters
            .get(at)
            .is_some_and(|&next| enlarge(SUBSCRIPTS, next).is_some())
    };
    let piece = |(at, &character): (usize, &char)| match (
        enlarge(SUBSCRIPTS, character),
        enlarge(SUPERSCRIPTS, character),
    ) {
        (Some(plain), _) => format!("${{}}_{{{}}}$", symbol(plain)),
        (_, Some(plain)) => format!("${{}}^{{{}}}$", symbol(plain)),
        _ if character == ',' && is_subscript(at + 1) => "${}_{,}$".to_owned(),
        _ if italic
            && is_letter(Some(at))
            && !is_letter(at.checked_sub(1))
            && !is_letter(Some(at + 1)) =>
        {
            format!("${character}$")
        }
        _ if character.is_ascii_alphanumeric() || " .,:;()/!?'-".contains(character) => {
            character.to_string()
        }
        _ if character == 'š' => r"\v{s}".to_owned(),
        _ if character == 'ö' => r#"\"{o}"#.to_owned(),
        _ if character == '–' => "--".to_owned(),
        _ if character == '“' => "``".to_owned(),
        _ if character == '”' => "''".to_owned(),
        _ if character == '±' => r"$\pm$".to_owned(),
        _ if character == '’' => "'".to_owned(),
        _ if character == '′' => "${}'$".to_owned(),
        _ => format!("${{{}}}$", symbol(character)),
    };
    characters
        .iter()
        .enumerate()
        .map(piece)
        .collect::<String>()
        .replace("$$", "")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_keep_their_scripts_and_stay_text() {
        assert_eq!(label_to_latex("a₃,₁", true), "$a{}_{3}{}_{,}{}_{1}$");
        assert_eq!(label_to_latex("𝐱₃", true), r"${\mathtt{x}}{}_{3}$");
        assert_eq!(
            label_to_latex(r"\input{x}%", false),
            r"${\backslash }$input${\{}$x${\}}{\%}$"
        );
    }
}
