//! Prints the Bell numbers, from the report on a link.

use hadamard_strips::{Format, render};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let output = render("view=history&a=binomial(n-1,j)&w0=1&n=12", Format::Json)?;
    let report: serde_json::Value = serde_json::from_str(output.text())?;
    for (n, term) in report["sequence"]
        .as_array()
        .into_iter()
        .flatten()
        .enumerate()
    {
        println!("B({n}) = {}", term.as_str().unwrap_or_default());
    }
    Ok(())
}
