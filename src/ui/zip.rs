//! A zip archive without compression, which is all that a workbook needs. The crates for zip files
//! would add more to the page than the rest of that export.

/// Needs version 2.0; no flags; stored; dated 1 January 1980.
const ENTRY: [u8; 10] = [20, 0, 0, 0, 0, 0, 0, 0, 0x21, 0];

pub(super) fn archive(files: &[(String, String)]) -> Vec<u8> {
    let word = |number: usize| (number as u32).to_le_bytes();
    let mut archive = Vec::new();
    let mut directory = Vec::new();
    for (path, content) in files {
        let checksum = crc32fast::hash(content.as_bytes()).to_le_bytes();
        // The length of the path takes two bytes, and that of the extra field, 0, the next two.
        let header = [
            &ENTRY[..],
            &checksum,
            &word(content.len()),
            &word(content.len()),
            &word(path.len()),
        ]
        .concat();
        directory.extend(
            [
                b"PK\x01\x02\x14\0",
                &header[..],
                &[0; 10],
                &word(archive.len()),
                path.as_bytes(),
            ]
            .concat(),
        );
        archive.extend(
            [
                b"PK\x03\x04",
                &header[..],
                path.as_bytes(),
                content.as_bytes(),
            ]
            .concat(),
        );
    }
    let count = (files.len() as u16).to_le_bytes();
    let end = [
        b"PK\x05\x06\0\0\0\0",
        &count[..],
        &count,
        &word(directory.len()),
        &word(archive.len()),
        &[0; 2],
    ]
    .concat();
    [archive, directory, end].concat()
}
