//! Minimal forms, against a search through every set of terms.

use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use tertium::{ErrorKind, Form, Formula, Limits, Stop};

use crate::forms::{literals, terms};

/// Each term over four variables, as its rows and its number of literals.
fn all_terms() -> Vec<(u16, usize)> {
    let pairs = (0..16_u32).flat_map(|mask| (0..16).map(move |values| (mask, values)));
    let rows = |mask, values| (0..16).map(|row| u16::from(row & mask == values) << row).sum();
    let pairs = pairs.filter(|(mask, values)| values & !mask == 0);
    pairs.map(|(mask, values)| (rows(mask, values), mask.count_ones() as usize)).collect()
}

/// For each function of four variables, the fewest terms and then literals whose rows make it up.
fn smallest_sizes() -> Vec<(usize, usize)> {
    let (terms, mut sizes) = (all_terms(), vec![(usize::MAX, 0); 1 << 16]);
    sizes[0] = (0, 0);
    for function in 0..sizes.len() {
        let (count, literals) = sizes[function];
        for &(rows, length) in &terms {
            let larger = &mut sizes[function | usize::from(rows)];
            *larger = (*larger).min((count + 1, literals + length));
        }
    }
    sizes
}

fn of_rows(rows: impl Iterator<Item = u32>, var_count: usize) -> Formula {
    Formula::any_of(rows.map(|row| {
        Formula::all_of((0..var_count).map(|index| {
            let variable = Formula::var(format!("x{index}"));
            if row >> index & 1 == 1 { variable } else { !variable }
        }))
    }))
}

#[test]
fn minimal_forms_are_as_small_as_brute_force_finds() {
    let (sizes, mut rng) = (smallest_sizes(), Rng::with_seed(1));
    // Every function of three variables, and then random ones of four.
    let functions = (0..=255).map(|low: u16| low << 8 | low).chain((0..1000).map(|_| rng.u16(..)));
    for function in functions {
        let formula = of_rows((0..16).filter(|row| function >> row & 1 == 1), 4);
        let (dnf, cnf) = (formula.minimal_dnf().unwrap(), formula.minimal_cnf().unwrap());
        assert!(dnf.is_proved && cnf.is_proved);
        assert_eq!((terms(&dnf.form).len(), literals(&dnf.form)), sizes[usize::from(function)]);
        let size = (cnf.form.clauses().len(), cnf.form.clauses().flatten().count());
        assert_eq!(size, sizes[usize::from(!function)], "{formula}");
        for result in [dnf.form, cnf.form.to_formula()] {
            assert!(result.table().unwrap().rows().eq(formula.table().unwrap().rows()));
        }

        let is_implicant = |rows: u16| rows & !function == 0;
        let implicants = Vec::from_iter(all_terms().into_iter().filter(|own| is_implicant(own.0)));
        let is_prime = |rows| !implicants.iter().any(|&(own, _)| own != rows && own & rows == rows);
        let steps = formula.steps(Form::MinimalDnf).unwrap();
        let listed = steps.iter().skip_while(|line| *line != "prime implicants");
        let listed = listed.filter(|line| line.starts_with("  ") && *line != "  none").count();
        assert_eq!(listed, implicants.iter().filter(|own| is_prime(own.0)).count(), "{steps:?}");
    }
}

#[test]
fn it_needs_no_table_of_the_rows() {
    // A chain of 100 consensus terms, which are all needless.
    let link = |at| format!("s{at} & a{at} | !s{at} & a{0} | a{at} & a{0} & b", at + 1);
    let chain: Formula = Vec::from_iter((0..100).map(link)).join(" | ").parse().unwrap();
    let found = chain.minimal_dnf().unwrap();
    assert!(found.is_proved);
    assert_eq!((terms(&found.form).len(), literals(&found.form)), (200, 400));

    // Multiplied out, this has 2^30 clauses before they simplify.
    let pairs = (0..30).map(|at| format!("a{at} & b{at}"));
    let text = format!("({0}) & c | !({0}) & c", Vec::from_iter(pairs).join(" | "));
    assert_eq!(text.parse::<Formula>().unwrap().minimal_dnf().unwrap().form.to_string(), "c");
}

#[test]
fn a_search_that_is_stopped_gives_an_equivalent_form_and_says_so() {
    let mut rng = Rng::with_seed(2);
    let formula = of_rows((0..256).filter(|_| rng.u8(..4) > 0), 8);
    let mut unproved = 0;
    for polls in [0, 3, 10, 30, 100, 300] {
        let seen = AtomicUsize::new(0);
        let stop = Stop::when(move || seen.fetch_add(1, Ordering::Relaxed) >= polls);
        match formula.within(&Limits::new().stop(&stop)).minimal_dnf() {
            Ok(found) => {
                assert!(found.form.table().unwrap().rows().eq(formula.table().unwrap().rows()));
                unproved += usize::from(!found.is_proved);
            }
            Err(error) => assert_eq!(error.kind(), ErrorKind::Stopped),
        }
    }
    assert!(unproved > 1);
}
