//! The files that the `glyphs` example opens, and what it says of the others.

#[allow(dead_code)]
#[path = "../../examples/glyphs/font.rs"]
mod font;

use super::fonts::{CFF, TRUETYPE, VARIABLE};
use font::Font;
use skrifa::instance::Size;

/// A .ttc: a header, and then each font with its tables' offsets moved along.
fn collection(fonts: &[&[u8]]) -> Vec<u8> {
    let mut file = [&b"ttcf\0\x01\0\0"[..], &(fonts.len() as u32).to_be_bytes()].concat();
    file.resize(12 + 4 * fonts.len(), 0);
    for (index, font) in fonts.iter().enumerate() {
        let start = file.len();
        file[12 + 4 * index..][..4].copy_from_slice(&(start as u32).to_be_bytes());
        file.extend_from_slice(font);
        for record in file[start + 12..].chunks_mut(16).take(font[5].into()) {
            let offset = u32::from_be_bytes(record[8..12].try_into().unwrap());
            record[8..12].copy_from_slice(&(offset + start as u32).to_be_bytes());
        }
    }
    file
}

#[test]
fn each_kind_of_file_gives_its_own_outlines() {
    let ttc = collection(&[TRUETYPE.data, CFF.data]);
    let files = [
        (TRUETYPE.data, 0, TRUETYPE),
        (CFF.data, 0, CFF),
        (VARIABLE.data, 0, VARIABLE),
    ];
    for (data, index, source) in files
        .into_iter()
        .chain([(&ttc[..], 0, TRUETYPE), (&ttc, 1, CFF)])
    {
        let font = Font::new(data, index).unwrap();
        assert_eq!(
            font.outline('g').unwrap(),
            source.outline('g', Size::unscaled())
        );
        assert!(font.has('g') && !font.has('字'));
    }
}

#[test]
fn any_other_file_is_refused_with_its_cause() {
    let (whole, ttc) = (TRUETYPE.data, collection(&[TRUETYPE.data, CFF.data]));
    let mut without_outlines = whole.to_vec();
    let tag = whole.windows(4).position(|tag| tag == b"glyf").unwrap();
    without_outlines[tag + 3] = b'g';
    for (data, index, cause) in [
        (&b""[..], 0, "empty"),
        (b"a", 0, "not a font"),
        (b"Dear reader, this is a letter.", 0, "not a font"),
        (b"wOFF\0\x01\0\0", 0, "WOFF"),
        (b"wOF2\0\x01\0\0", 0, "WOFF"),
        (&whole[..8], 0, "truncated"),
        (&whole[..40], 0, "truncated"),
        (&whole[..whole.len() - 100], 0, "truncated"),
        (&ttc[..14], 0, "truncated"),
        (&ttc[..100], 1, "truncated"),
        (&ttc, 2, "no font 2"),
        (whole, 1, "no font 1"),
        (&without_outlines, 0, "no outlines"),
    ] {
        let message = Font::new(data, index).err().unwrap();
        assert!(message.contains(cause), "{cause}: {message}");
    }
}
