//! Where a picture goes.

use std::io::{self, Write};
use std::path::Path;

use tertium_front::Picture;

use super::{OutputFile, stdout};
use crate::outcome::Failure;

/// Names that promise a format that we do not write.
const OTHER_FORMATS: [&str; 5] = ["png", "pdf", "jpg", "jpeg", "gif"];

/// SVG for a `.svg` name, and otherwise DOT.
pub(crate) struct PictureFile {
    file: OutputFile,
    is_svg: bool,
}

impl PictureFile {
    pub(crate) fn create(
        path: &Path,
        open: impl FnOnce(&Path) -> Result<OutputFile, Failure>,
    ) -> Result<Self, Failure> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if OTHER_FORMATS.contains(&extension.as_str()) {
            return Err(Failure::with_help(
                format!("cannot write {}: pictures are SVG or DOT", path.display()),
                format!("name it .svg, or name it .dot and convert it with `dot -T{extension}`"),
            ));
        }
        Ok(Self { file: open(path)?, is_svg: extension == "svg" })
    }

    pub(crate) fn write(mut self, picture: &Picture) -> io::Result<()> {
        let text = if self.is_svg { picture.to_svg() } else { picture.to_dot() };
        match self.file.write_all(text.as_bytes()) {
            // The other outputs are still wanted.
            Err(cause) if self.file.is_stdout() => stdout::forgive_closed_pipe(cause)?,
            written => written?,
        }
        self.file.commit()
    }
}
