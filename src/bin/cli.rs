//! The command line.

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use hadamard_strips::{Error, Format, render};

const FORMATS: [(&str, Format); 6] = [
    ("text", Format::Text),
    ("json", Format::Json),
    ("csv", Format::Csv),
    ("latex", Format::Latex),
    ("svg", Format::Svg),
    ("tikz", Format::Tikz),
];

const EPILOGUE: &str = "Example:
  hadamard-strips 'view=fibonacci&a=n-1&b=1&x1=1&x2=1&n=8'

Exit status: 0 done, 1 routes disagree, 2 bad input, 3 cannot write.";

/// Computes a link of the Hadamard Strips page, in exact arithmetic.
#[derive(Parser)]
#[command(version, after_help = EPILOGUE)]
struct Arguments {
    /// A whole address, or the part after its #
    link: String,
    /// What to write to standard output
    #[arg(long, short, default_value = "text", ignore_case = true, value_parser = formats())]
    format: Format,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(FORMATS.map(|format| format.0)).map(|name| named(&name))
}

fn named(name: &str) -> Format {
    FORMATS
        .iter()
        .find(|format| format.0.eq_ignore_ascii_case(name))
        .map_or(Format::Text, |format| format.1)
}

fn main() -> ExitCode {
    let Arguments { link, format } = Arguments::parse();
    match render(&link, format) {
        Ok(output) => {
            if let Some(remark) = output.remark() {
                eprintln!("note: {remark}");
            }
            if !output.is_consistent() {
                eprintln!("error: values that should be equal differ");
            }
            finish(output.text(), u8::from(!output.is_consistent()))
        }
        Err(error) if format == Format::Json => finish(&to_json(&error), 2),
        Err(error) => {
            eprintln!("error in {error}");
            ExitCode::from(2)
        }
    }
}

fn to_json(error: &Error) -> String {
    let readings = Some(error.readings()).filter(|readings| !readings.is_empty());
    let json = serde_json::json!({
        "error": { "field": error.field(), "message": error.message(), "readings": readings }
    });
    format!("{json}\n")
}

/// A reader that has seen enough, such as `head`, is no failure.
fn finish(text: &str, status: u8) -> ExitCode {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("error: cannot write: {error}");
            ExitCode::from(3)
        }
        _ => ExitCode::from(status),
    }
}
