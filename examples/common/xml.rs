//! From the bytes of an SVG file, however it was saved, to a checked XML tree.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};
use usvg::roxmltree::{Document, Error, Node, ParsingOptions};

/// What is wrong with a file, and where.
pub struct Fault {
    pub line: usize,
    pub cause: String,
}

impl Fault {
    /// A fault at the end of `text`.
    fn after(text: &str, cause: impl ToString) -> Self {
        Self {
            line: 1 + text.matches('\n').count(),
            cause: cause.to_string(),
        }
    }

    /// A fault in the element `node`.
    pub fn of(node: Node<'_, '_>, cause: impl ToString) -> Self {
        Self::after(&node.document().input_text()[..node.range().start], cause)
    }
}

/// The text of the file, with `\n` for every kind of line end.
pub fn decode(bytes: &[u8]) -> Result<String, Fault> {
    let encoding = encoding_of(bytes)?;
    let mut decoder = encoding.new_decoder_with_bom_removal();
    // No encoding takes more than three bytes of UTF-8 for one of its own.
    let mut text = String::with_capacity(3 * bytes.len() + 16);
    let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    if result == DecoderResult::InputEmpty {
        return Ok(text);
    }
    let name = encoding.name();
    let cause = format!("not {name} text: save it as UTF-8, or name its encoding in <?xml ?>");
    Err(Fault::after(&text, cause))
}

/// By the byte-order mark, then by the bytes of the first character, then by the declaration.
fn encoding_of(bytes: &[u8]) -> Result<&'static Encoding, Fault> {
    let refuse = |cause: &str| Err(Fault::after("", cause));
    match (bytes, Encoding::for_bom(bytes)) {
        ([0x1f, 0x8b, ..], _) => refuse("the file is compressed: unpack it with gunzip"),
        ([0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..], _) => {
            refuse("UTF-32 is not supported: save the file as UTF-8")
        }
        (_, Some((encoding, _))) => Ok(encoding),
        ([1..=127, 0, ..], _) => Ok(UTF_16LE),
        ([0, 1..=127, ..], _) => Ok(UTF_16BE),
        _ => match declared_encoding(bytes) {
            None => Ok(UTF_8),
            // A declaration that reads as ASCII is not in UTF-16, whatever it says.
            Some(label) => match Encoding::for_label_no_replacement(label.as_bytes()) {
                Some(encoding) => Ok(encoding.output_encoding()),
                None => refuse(&format!("unknown encoding \"{label}\"")),
            },
        },
    }
}

/// The XML parser takes only decoded text, so it cannot be asked for this.
fn declared_encoding(bytes: &[u8]) -> Option<&str> {
    let start = bytes.utf8_chunks().next()?.valid().trim_start();
    let (declaration, _) = start.strip_prefix("<?xml")?.split_once("?>")?;
    let (_, value) = declaration.split_once("encoding")?;
    value.split(['"', '\'']).nth(1)
}

/// The tree of a well-formed SVG document whose path data can all be read.
pub fn parse(text: &str) -> Result<Document<'_>, Fault> {
    let options = ParsingOptions {
        allow_dtd: true,
        ..ParsingOptions::default()
    };
    let document = Document::parse_with_options(text, options).map_err(|error| match error {
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => {
            Fault::after(text.trim_end(), error)
        }
        _ => Fault {
            line: error.pos().row as usize,
            cause: error.to_string(),
        },
    })?;
    let root = document.root_element();
    if !root.has_tag_name("svg") {
        let cause = format!("the root is <{}>, not <svg>", root.tag_name().name());
        return Err(Fault::of(root, cause));
    }
    let paths = root.descendants().filter(|node| node.has_tag_name("path"));
    paths.into_iter().try_for_each(check_path_data)?;
    Ok(document)
}

/// usvg would draw a path up to its first error, and could not say on which line that is.
fn check_path_data(path: Node<'_, '_>) -> Result<(), Fault> {
    let data = path.attribute("d").filter(|data| data.trim() != "none");
    match svgtypes::PathParser::from(data.unwrap_or_default()).find_map(Result::err) {
        Some(error) => Err(Fault::of(path, format!("bad path data: {error}"))),
        None => Ok(()),
    }
}
