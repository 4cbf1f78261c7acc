//! Asks what the rules of a car configurator allow, force and forbid.

use tertium_logic::Dag;
use tertium_query::{Options, backbone, count, minimal_core};

const RULES: &str = "\
exactly(1, petrol, diesel, electric)
exactly(1, manual, automatic)
electric -> automatic
towbar -> diesel | automatic
sport -> manual & !diesel";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut dag = Dag::new();
    let parsed = dag.parse(RULES)?;
    let rules = (&dag, parsed.term());
    let mut options = Options::default();
    println!("{} cars can be built.", count(rules, &options)?);

    options.assumptions = dag.parse_literals("sport")?;
    println!("A sports car has:");
    for lit in backbone(rules, &options)?.ok_or("there is no sports car")? {
        let name = dag.name(lit.var()).unwrap_or_default();
        println!("  {name} = {}", lit.is_positive());
    }

    options.assumptions = dag.parse_literals("sport, towbar")?;
    let constraints: Vec<_> = parsed.constraints().collect();
    let terms: Vec<_> = constraints.iter().map(|constraint| constraint.term).collect();
    println!("It cannot have a towbar, because of:");
    for position in minimal_core((&dag, &terms[..]), &options)?.ok_or("it can have one")? {
        let constraint = &constraints[position];
        println!("  line {}: {}", constraint.line, &RULES[constraint.span.clone()]);
    }
    Ok(())
}
