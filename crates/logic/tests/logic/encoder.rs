//! One encoder over many calls, against truth tables.

use fastrand::Rng;
use tertium_cnf::{Cnf, Lit, Stop};
use tertium_logic::{Dag, Encoder, Error, Options};

use crate::oracle::{Sample, extensions, row, table_of};

fn append(all: &mut Cnf, more: &Cnf) {
    all.declare_vars(more.var_count());
    more.clauses().for_each(|clause| all.add_clause(clause));
}

/// The literals that give the DAG's variables the values of one row.
fn fixed(dag: &Dag, encoder: &mut Encoder, bit: usize) -> Vec<Lit> {
    let number = |lit: Lit| encoder.var(lit.var()).unwrap().lit(lit.is_positive());
    row(dag, bit).literals().map(number).collect()
}

#[test]
fn the_clauses_of_all_calls_mean_what_was_asked() {
    for mut rng in (0..150).map(Rng::with_seed) {
        let (mut dag, mut encoder, stop) = (Dag::new(), Encoder::new(), Stop::new());
        let (mut all, mut asserted) = (Cnf::new(), u64::MAX);
        let (mut switches, mut defined, mut earlier) = (Vec::new(), Vec::new(), Vec::new());
        for _ in 0..5 {
            let mut term = dag.parse(&Sample::file(&mut rng).text).unwrap().term();
            earlier.extend(dag.subterms(term));
            if rng.bool() {
                term = earlier[rng.usize(..earlier.len())];
            }
            let table = table_of(&dag, term);
            let more = match rng.u8(..4) {
                0 => {
                    asserted &= table;
                    encoder.encode(&dag, term, &stop).unwrap()
                }
                1 => {
                    let (more, lit) = encoder.define(&dag, term, &stop).unwrap();
                    defined.push((lit, table));
                    more
                }
                _ => {
                    let switch = encoder.helper().unwrap().lit(rng.bool());
                    switches.push((switch, table));
                    encoder.encode_if(&dag, term, switch, &stop).unwrap()
                }
            };
            append(&mut all, &more);
        }
        for bit in 0..64 {
            let mut given = fixed(&dag, &mut encoder, bit);
            let mut expected = asserted >> bit & 1;
            for &(switch, table) in &switches {
                let is_on = rng.u8(..3) == 0;
                given.push(switch ^ !is_on);
                expected &= table >> bit | u64::from(!is_on);
            }
            assert_eq!(extensions(&all, given.clone(), 2), expected);
            let mut with_units = all.clone();
            defined
                .iter()
                .for_each(|&(lit, table)| with_units.add_clause(&[lit ^ (table >> bit & 1 == 0)]));
            assert_eq!(extensions(&with_units, given, 2), expected);
        }
    }
}

#[test]
fn the_first_call_gives_the_default_cnf() {
    for mut rng in (0..300).map(Rng::with_seed) {
        let mut dag = Dag::new();
        let term = dag.parse(&Sample::file(&mut rng).text).unwrap().term();
        let incremental = Encoder::new().encode(&dag, term, &Stop::new()).unwrap();
        assert_eq!(incremental, dag.encode(term, &Options::default()).unwrap());
    }
}

#[test]
fn a_stopped_call_leaves_the_encoder_usable() {
    let names: Vec<_> = (0..300).map(|index| format!("x{index}")).collect();
    let mut dag = Dag::new();
    let term = dag.parse(&format!("a | atleast(20, {})", names.join(", "))).unwrap().term();
    let mut stops = 0;
    for allowed in 0.. {
        let (mut encoder, polls) = (Encoder::new(), std::sync::atomic::AtomicUsize::new(0));
        let stop =
            Stop::when(move || polls.fetch_add(1, std::sync::atomic::Ordering::Relaxed) >= allowed);
        if !matches!(encoder.encode(&dag, term, &stop), Err(Error::Stopped)) {
            break;
        }
        stops += 1;
        let cnf = encoder.encode(&dag, term, &Stop::new()).unwrap();
        for (trues, expected) in [(19, 0), (20, 1)] {
            let value = |index: usize| (1..=trues).contains(&index);
            let given = (0..301).map(|index| tertium_cnf::Var::new(index).lit(value(index)));
            assert_eq!(extensions(&cnf, given, 1), expected);
        }
    }
    assert!(stops > 1);
}

#[test]
fn an_imported_formula_keeps_its_meaning() {
    for mut rng in (0..300).map(Rng::with_seed) {
        let (mut home, mut abroad) = (Dag::new(), Dag::new());
        home.parse(&Sample::file(&mut rng).text).unwrap();
        let sample = Sample::file(&mut rng);
        let term = abroad.parse(&sample.text).unwrap().term();
        let copy = home.import(&abroad, &[term])[0];
        assert_eq!(table_of(&home, copy), sample.table);
        assert_eq!(home.parse(&sample.text).unwrap().term(), copy);
    }
}
