//! The maths tree as LaTeX that needs only `amsmath` and `amssymb`.

use super::math::{Math, Pairing};
use super::plain::{SUBSCRIPTS, SUPERSCRIPTS, without_bold};

/// Each with its command in maths mode.
const SIGNS: &str = r"ϑ \vartheta ϕ \phi ϵ \epsilon Γ \Gamma Δ \Delta ∆ \Delta Θ \Theta Λ \Lambda
    Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon Φ \Phi Ψ \Psi Ω \Omega µ \mu ℓ \ell 𝕍 \mathbb{V} ℕ \mathbb{N}
    ℤ \mathbb{Z} ℚ \mathbb{Q} ℝ \mathbb{R} ℂ \mathbb{C} ∞ \infty ∑ \sum ∏ \prod ∫ \int √ \surd
    · \cdot ⋅ \cdot • \bullet ∙ \bullet ∗ \ast × \times ÷ \div ± \pm ∓ \mp ∘ \circ ° {}^\circ
    ⊗ \otimes ⊙ \odot ≤ \le ⩽ \leqslant ≥ \ge ⩾ \geqslant ≠ \ne ≈ \approx ≡ \equiv ≢ \not\equiv
    ≔ := ∈ \in ∉ \notin ∀ \forall ∃ \exists ∧ \wedge ∨ \vee ¬ \neg ∪ \cup ∩ \cap ∖ \setminus
    ∣ \mid ∤ \nmid ∇ \nabla ∂ \partial → \to ⟶ \to ← \gets ↦ \mapsto ⟼ \mapsto ⇒ \Rightarrow
    ⇔ \Leftrightarrow ↵ \hookleftarrow ⇥ \to … \ldots ⋯ \cdots ⌣ \smallsmile ⌢ \smallfrown
    ⟨ \langle ⟩ \rangle ⌈ \lceil ⌉ \rceil ⌊ \lfloor ⌋ \rfloor ✓ \checkmark ✗ \times □ \square
    ½ \tfrac12 ⅓ \tfrac13 ⅔ \tfrac23 ¼ \tfrac14 ¾ \tfrac34 \ \backslash ^ {\wedge} ~ {\sim}";
/// What LaTeX sets as it stands in a UTF-8 file, even in its oldest font encoding.
const NATIVE: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčĎďĚěŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž¡¿£§€";

/// The name of a small Greek letter.
pub(crate) fn greek_name(letter: char) -> Option<&'static str> {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
        omicron pi rho varsigma sigma tau upsilon phi chi psi omega";
    let mut names = NAMES.split(' ').zip('α'..);
    names
        .find(|&(_, known)| known == letter)
        .map(|(name, _)| name)
}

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
    let mut words = SIGNS.split_whitespace();
    while let (Some(sign), Some(command)) = (words.next(), words.next()) {
        if sign.starts_with(character) {
            return format!("{command} ");
        }
    }
    match (character, greek_name(character)) {
        ('′', _) => "'".to_owned(),
        ('−' | '–' | '‐', _) => "-".to_owned(),
        ('{' | '}' | '#' | '%' | '&' | '_' | '$', _) => format!(r"\{character}"),
        (' '..='~', _) => character.to_string(),
        ('ο', _) => "o".to_owned(),
        ('ε' | 'φ', Some(name)) => format!(r"\var{name} "),
        (_, Some(name)) => format!(r"\{name} "),
        _ if NATIVE.contains(character) => format!(r"\text{{{character}}}"),
        _ if character.is_whitespace() => r"\,".to_owned(),
        // No font of plain LaTeX has it. Its number in Unicode at least says which it is.
        _ => format!(r"\texttt{{[U+{:04X}]}}", u32::from(character)),
    }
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
        _ if NATIVE.contains(character) => character.to_string(),
        _ if character == '—' => "---".to_owned(),
        _ if character == '‘' => "`".to_owned(),
        _ if character == '–' => "--".to_owned(),
        _ if character == '“' => "``".to_owned(),
        _ if character == '”' => "''".to_owned(),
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
    fn no_character_is_lost() {
        assert_eq!(label_to_latex("Φ ∀ é", false), r"${\Phi }$ ${\forall }$ é");
        assert_eq!(label_to_latex("中", false), r"${\texttt{[U+4E2D]}}$");
        for character in ('\u{80}'..='\u{FFFF}').chain('𝐀'..='𝟿') {
            let latex = label_to_latex(&character.to_string(), true);
            assert!(!latex.is_empty() && !latex.contains('?'), "{character}");
        }
    }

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
