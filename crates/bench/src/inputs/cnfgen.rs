//! Families of instances, made and shuffled by CNFgen.

use std::fs::File;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::files::Instance;
use crate::workshop::Workshop;

pub(crate) struct Class {
    pub name: &'static str,
    /// CNFgen's arguments, one instance each.
    recipes: &'static [&'static str],
    /// Whether the recipes give either answer, and the satisfiable draws are to be dropped.
    redraws_satisfiable: bool,
}

/// A mix that a clause-learning solver mostly finishes in seconds.
pub(crate) const MIXED: Class = Class {
    name: "generated",
    recipes: &[
        "randkcnf 3 200 852",
        "randkcnf 3 230 980",
        "randkcnf 3 3000 11700",
        "randkcnf 4 70 700",
        "randkxor 3 150 130",
        "subsetcard 16",
        "cliquecoloring 8 5 4",
        "op 30",
        "peb pyramid 20 -T xor 3",
        "ram 4 4 17",
        "vdw 131 3 9",
        "tseitin 24 4",
        "php 10 9",
        "parity 13",
    ],
    redraws_satisfiable: false,
};

/// Classes on which another method beats clause learning.
pub(crate) const STRUCTURED: [Class; 4] = [
    Class {
        name: "random-unsat",
        recipes: &[
            "randkcnf 3 250 1065",
            "randkcnf 3 275 1172",
            "randkcnf 3 300 1278",
            "randkcnf 4 80 795",
            "randkcnf 4 90 894",
        ],
        redraws_satisfiable: true,
    },
    Class {
        name: "random-sat",
        recipes: &[
            "randkcnf 3 5000 20500",
            "randkcnf 3 10000 41000",
            "randkcnf 3 20000 82000",
            "randkcnf 5 250 4750",
            "randkcnf 5 500 9500",
        ],
        redraws_satisfiable: false,
    },
    Class {
        name: "parity",
        recipes: &[
            "tseitin 40 4",
            "tseitin 60 4",
            "tseitin 200 4",
            "tseitin 100 3",
            "tseitin 50 6",
        ],
        redraws_satisfiable: false,
    },
    Class {
        name: "counting",
        recipes: &[
            "php 12 11",
            "php 21 20",
            "php --functional 13 12",
            "php --functional 21 20",
            "parity 17",
            "parity 25",
        ],
        redraws_satisfiable: false,
    },
];

impl Class {
    /// Makes `copies` instances of each recipe, the same ones on every call.
    pub(crate) fn generate(&self, workshop: &Workshop, copies: usize) -> Result<Vec<Instance>> {
        let cnfgen = workshop.peers.program("cnfgen")?;
        eprintln!("generating {}", self.name);
        let mut instances = Vec::new();
        for recipe in self.recipes {
            let (wanted, mut seed) = (instances.len() + copies, 0);
            while instances.len() < wanted {
                seed += 1;
                let words: Vec<_> = recipe.split(' ').map(|word| word.trim_matches('-')).collect();
                let name = format!("{}-s{seed}.cnf", words.join("-"));
                let path = workshop.scratch(&name);
                let mut command = Command::new(&cnfgen);
                command.args(["--quiet", "--seed", &seed.to_string()]).args(recipe.split(' '));
                command.args(["-T", "shuffle"]).stdout(File::create(&path)?);
                ensure!(command.status()?.success(), "{command:?} failed");
                if !(self.redraws_satisfiable && is_satisfiable(workshop, &path)?) {
                    instances.push(Instance { group: self.name.into(), name, path });
                }
            }
        }
        Ok(instances)
    }
}

/// A draw that we fail to solve is kept, so that the choice cannot favour us.
fn is_satisfiable(workshop: &Workshop, path: &Path) -> Result<bool> {
    Ok(workshop.run(&workshop.tertium("solve", path))?.0.code == Some(10))
}
