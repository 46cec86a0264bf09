//! The preprint's misprints, each beside what holds.

mod evidence;
mod misprints;

use std::rc::Rc;

use super::spec::Spec;
use crate::algebra::{Budget, Number, Value};
use crate::document::{Appendix, Block, Importance, Section, Table, View};
use crate::link::Scene;
use crate::markup::{Math, Prose, math, prose, value};
use evidence::{EVIDENCE, Evidence};
use misprints::MISPRINTS;

pub(super) static SPEC: Spec = Spec {
    id: "corrections",
    title: "Corrections",
    source: "The preprint’s misprints",
    definition: "",
    fields: &[],
    switches: &[],
    legend: &[],
    glossary: &[],
    build: |_| Some(Rc::new(Corrections)),
};

struct Corrections;

fn listed(values: &[Value]) -> Math {
    let items = Math::separated(values.iter().map(value::typeset), ',');
    if values.len() == 1 {
        items
    } else {
        math!("(#)", items)
    }
}

fn table(evidence: &Evidence) -> Table {
    let line = |heading, values: Option<&Vec<Value>>| {
        let marked = |values: &Vec<Value>| {
            prose!(
                "$#$ #",
                listed(values),
                if *values == evidence.actual {
                    "✓"
                } else {
                    "✗"
                }
            )
        };
        vec![
            Prose::new(heading),
            values.map_or_else(|| prose!("cannot be evaluated"), marked),
        ]
    };
    let actual = vec![
        prose!("By definition"),
        prose!("$#$", listed(&evidence.actual)),
    ];
    Table::new(
        &[],
        [
            actual,
            line("As printed", evidence.printed.as_ref()),
            line("Corrected", Some(&evidence.corrected)),
        ],
    )
}

impl View for Corrections {
    fn appendix(&self, _terms: &[Number], budget: &Budget) -> Appendix {
        let preface = [
            prose!(
                "The theorems and the lemma of S. Kazenas’s paper hold as stated. Its preprint
                has a few slips of the pen, most of them in the last section. They are listed so
                that you can read it beside these pictures."
            ),
            prose!(
                "Each counterexample is the smallest one, and is computed as you open this page.
                The journal version has not been compared."
            ),
        ];
        let question = prose!("Each formula below stands so in the preprint. Find its misprint.");
        let answer = Section {
            title: "Corrections".to_owned(),
            ..Section::answer(prose!("to the preprint"), preface.map(Block::Text))
        };
        let mut appendix = Appendix {
            answer: Some(answer.asking(Prose::default(), [Block::Text(question)])),
            ..Appendix::default()
        };
        for ((misprint, find), number) in MISPRINTS.iter().zip(EVIDENCE).zip(1..) {
            let printed = Math::new(misprint.printed);
            let holds = Math::new(misprint.holds);
            let evidence = find(budget).ok();
            appendix.summaries.push(format!(
                "{number}. {}: the preprint has {}; what holds is {}.",
                misprint.place,
                printed.plain(),
                holds.plain()
            ));
            appendix.has_mismatch |= evidence
                .as_ref()
                .is_some_and(|evidence| evidence.corrected != evidence.actual);
            let forms = Table::new(
                &[],
                [
                    vec![prose!("The preprint has"), prose!("$#$", printed)],
                    vec![prose!("What holds"), prose!("$#$", holds)],
                ],
            );
            let mut blocks = vec![
                Block::Table(forms),
                Block::Text(Prose::new(misprint.remark)),
            ];
            blocks.extend(evidence.map(|evidence| Block::Table(table(&evidence))));
            blocks.push(Block::Link(
                "See it in the strips".to_owned(),
                Scene::from_link(misprint.link).0,
            ));
            let title = format!("{number}. {}", misprint.place);
            let section = Section {
                id: format!("correction-{number}"),
                ..Section::new(Importance::Working, &title, Prose::default(), blocks)
            };
            let question = [Block::Formula(vec![printed])];
            appendix
                .sections
                .push(section.asking(Prose::default(), question));
        }
        appendix
    }
}
