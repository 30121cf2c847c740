//! What the command-line examples share: reading text as editors save it, and ending cleanly.

// Each example uses a part of this module.
#![allow(dead_code)]

use std::error::Error;
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;
use std::process::ExitCode;

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// Runs a program with buffered standard output. An error goes to standard error, with exit status 1.
pub fn run(program: impl FnOnce(&mut dyn Write) -> Outcome) -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let Err(error) = program(&mut out).and_then(|()| Ok(out.flush()?)) else { return ExitCode::SUCCESS };
    // A reader such as `head` that has seen enough is no failure.
    if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    let _ = writeln!(io::stderr(), "error: {error}");
    ExitCode::FAILURE
}

/// The argument if there is one, and otherwise standard input.
pub fn argument_or_stdin(argument: Option<String>) -> Outcome<String> {
    if let Some(text) = argument {
        return Ok(text);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    decode(bytes)
}

/// The text of a file. An error names the file.
pub fn read_file(path: &Path) -> Outcome<String> {
    let text = std::fs::read(path).map_err(Into::into).and_then(decode);
    text.map_err(|error| format!("{}: {error}", path.display()).into())
}

/// Decodes UTF-8, or UTF-16 that a byte-order mark or a zero byte in the first character shows.
fn decode(bytes: Vec<u8>) -> Outcome<String> {
    let unit: fn([u8; 2]) -> u16 = match bytes[..] {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err("the text is UTF-32; save it as UTF-8".into());
        }
        [0xFF, 0xFE, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, _, ..] => u16::from_be_bytes,
        _ => {
            return String::from_utf8(bytes).map_err(|error| {
                let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                let line = valid.split(|&byte| byte == b'\n').count();
                format!("line {line} is not UTF-8, and its code page cannot be known; save the text as UTF-8")
                    .into()
            });
        }
    };
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    match char::decode_utf16(pairs.iter().map(|&pair| unit(pair))).collect() {
        Ok(text) if odd_byte.is_empty() => Ok(text),
        _ => Err("the text is damaged UTF-16".into()),
    }
}
