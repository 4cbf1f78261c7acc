//! Instances on disk, and the plain copies that solvers read.

use std::fs::{self, File};
use std::io::{BufRead, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tertium_input::Bytes;

const ARCHIVE_ENDINGS: [&str; 4] = [".xz", ".gz", ".bz2", ".zst"];

pub(crate) struct Instance {
    /// Its folder's name, or its class.
    pub group: String,
    pub name: String,
    pub path: PathBuf,
}

impl Instance {
    fn at(path: &Path) -> Result<Self> {
        let whole = std::path::absolute(path)?;
        let last =
            |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let name = last(&whole);
        let name = ARCHIVE_ENDINGS.iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name);
        Ok(Self {
            group: whole.parent().map(last).unwrap_or_default(),
            name: name.into(),
            path: whole,
        })
    }

    /// Writes it decompressed, without what some peers refuse: tabs, and SATLIB's `%` trailer.
    pub(crate) fn copy_plain(&self, copy: &Path) -> Result<()> {
        let write = || -> Result<()> {
            let bytes = Bytes::new(File::open(&self.path)?, &Default::default())?;
            let mut output = BufWriter::new(File::create(copy)?);
            for line in bytes.split(b'\n') {
                let mut line = line?;
                if line.trim_ascii_start().starts_with(b"%") {
                    break;
                }
                line.iter_mut().filter(|byte| **byte == b'\t').for_each(|byte| *byte = b' ');
                line.push(b'\n');
                output.write_all(&line)?;
            }
            Ok(output.flush()?)
        };
        write().with_context(|| format!("cannot copy {}", self.path.display()))
    }
}

/// The named files, and the CNF files in the named folders.
pub(crate) fn cnf_files(paths: &[PathBuf]) -> Result<Vec<Instance>> {
    list(paths, |name| name.ends_with(".cnf") || name.ends_with(".dimacs"))
}

/// The named files, and the files in the named folders whose names are `wanted`.
pub(crate) fn list(paths: &[PathBuf], wanted: impl Fn(&str) -> bool) -> Result<Vec<Instance>> {
    let mut instances = Vec::new();
    for path in paths {
        if path.is_file() {
            instances.push(Instance::at(path)?);
            continue;
        }
        let mut found = Vec::new();
        for entry in
            fs::read_dir(path).with_context(|| format!("cannot read {}", path.display()))?
        {
            found.push(Instance::at(&entry?.path())?);
        }
        found.retain(|instance| instance.path.is_file() && wanted(&instance.name));
        ensure!(!found.is_empty(), "{} holds no input", path.display());
        found.sort_by(|one, other| one.name.cmp(&other.name));
        instances.extend(found);
    }
    Ok(instances)
}
