//! Makes every line end `\n`, and drops a final Ctrl-Z.

const CTRL_Z: u8 = 0x1A;

#[derive(Default)]
pub(crate) struct LineEnds {
    after_return: bool,
    /// A Ctrl-Z and the white space since, which are dropped unless more text comes.
    withheld: Vec<u8>,
}

impl LineEnds {
    /// Rewrites `text[from..]`, which continues the text of the last call.
    pub(crate) fn normalise(&mut self, text: &mut Vec<u8>, from: usize) {
        let is_idle = !self.after_return && self.withheld.is_empty();
        if is_idle && memchr::memchr2(b'\r', CTRL_Z, &text[from..]).is_none() {
            return;
        }
        for byte in text.split_off(from) {
            let after_return = std::mem::replace(&mut self.after_return, byte == b'\r');
            let byte = match byte {
                b'\n' if after_return => continue,
                b'\r' => b'\n',
                other => other,
            };
            if byte != CTRL_Z && self.withheld.is_empty() {
                text.push(byte);
            } else {
                self.withheld.push(byte);
                if byte != CTRL_Z && !byte.is_ascii_whitespace() {
                    text.append(&mut self.withheld);
                }
            }
        }
    }
}
