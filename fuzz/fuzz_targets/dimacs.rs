//! Any bytes are read or refused, and what was read comes back the same after writing.
#![no_main]

use tertium_dimacs::{Options, Writer, read};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = Options::default();
    (options.names, options.lines) = (true, true);
    let (cnf, metadata) = match read(bytes, &options) {
        Ok(read) => read,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    assert_eq!(metadata.lines.len(), cnf.clause_count());
    let mut writer = Writer::new(Vec::new());
    metadata.names.iter().for_each(|(var, name)| writer.name(*var, name).unwrap());
    writer.cnf(&cnf).unwrap();
    let (again, metadata_again) = read(&writer.finish().unwrap()[..], &options).unwrap();
    assert_eq!((again, metadata_again.names), (cnf, metadata.names));
});
