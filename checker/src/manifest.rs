//! `[manifest]` Reads each file once, and parses the very bytes that it hashed.

use crate::format::{self, CaseRow, Lemma, Statement, WeightRow};
use crate::{Defect, error::Result, error::require, limits::FILES, limits::OPENINGS};
use serde::de::{DeserializeOwned, IgnoredAny};
use sha2::{Digest, Sha256};
use std::{collections::BTreeMap, fs, io::Read, path::Path};

const MANIFEST: &str = "SHA256SUMS";

/// A certificate whose hashes and syntax are right. Its mathematics is not yet checked.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Certificate {
    pub statement: Statement,
    pub lemmas: Vec<Lemma>,
    pub weights: Vec<WeightRow>,
    pub cases: Vec<CaseRow>,
    /// The text of `SHA256SUMS`, which is what a signature covers.
    pub manifest: String,
}

/// serde would also read a lemma, or these parts of it, from a list of values without their keys.
#[derive(serde::Deserialize)]
#[expect(dead_code)]
struct Keyed {
    witness: BTreeMap<String, IgnoredAny>,
    enumeration: BTreeMap<String, IgnoredAny>,
}

impl Certificate {
    /// Reads a folder. The files' names are fixed, so no manifest can point outside it.
    pub fn read(folder: &Path) -> Result<Self> {
        let unreadable = |cause| Defect::Unreadable.with(folder.display(), cause);
        let names = fs::read_dir(folder).map_err(unreadable)?.map(|entry| Ok(entry?.file_name()));
        let names: Vec<_> = names.collect::<std::io::Result<_>>().map_err(unreadable)?;
        let manifest = read_file(folder, MANIFEST, 4096)?;
        let known = [&FILES.map(|(name, _)| name)[..], &[MANIFEST, "SHA256SUMS.sig"]].concat();
        let unlisted = names.iter().filter(|name| !known.iter().any(|k| k == name)).min();
        unlisted.map_or(Ok(()), |name| Err(Defect::UnlistedFile.at(name.display())))?;
        let [a, b, c, d] = FILES.map(|(name, limit)| read_file(folder, name, limit));
        Self::parse(&manifest, [&a?, &b?, &c?, &d?])
    }

    /// Reads a manifest and the contents of its files, in the order of [`FILES`].
    pub fn parse(manifest: &[u8], files: [&[u8]; 4]) -> Result<Self> {
        require!(!manifest.contains(&b'\r'), LineEnds, "{MANIFEST}");
        let manifest = String::from_utf8_lossy(manifest).into_owned();
        let lines: Vec<_> = manifest.split_inclusive('\n').collect();
        require!(lines.len() == FILES.len(), BadManifest, "{MANIFEST}");
        for (((name, limit), bytes), line) in FILES.into_iter().zip(files).zip(lines) {
            require!(bytes.len() as u64 <= limit, PastLimit, "{name}", "{limit} bytes");
            let openings = bytes.iter().filter(|byte| matches!(byte, b'[' | b'"')).count();
            require!(openings <= OPENINGS, PastLimit, "{name}", "{OPENINGS} brackets and quotes");
            let stated = line.strip_suffix(&format!("  {name}\n"));
            require!(stated.is_some(), BadManifest, "{MANIFEST}");
            if stated != Some(&sha256(bytes)) {
                require!(!bytes.windows(2).any(|pair| pair == b"\r\n"), LineEnds, "{name}");
                return Err(Defect::WrongHash.at(name));
            }
        }
        // The version comes first, so that a later format is refused as that and not as junk.
        let header: serde_json::Value = json(files, 2)?;
        let known = header["format"] == format::NAME && header["version"] == format::VERSION;
        require!(known, UnknownVersion, "theorem.json");
        let (statement, weights, lemmas) = (json(files, 2)?, json(files, 3)?, json(files, 1)?);
        json::<Vec<Keyed>>(files, 1)?;
        Ok(Self { statement, lemmas, weights, cases: json(files, 0)?, manifest })
    }
}

pub fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

fn json<T: DeserializeOwned>(files: [&[u8]; 4], index: usize) -> Result<T> {
    let (name, _) = FILES[index];
    serde_json::from_slice(files[index]).map_err(|cause| Defect::Malformed.with(name, cause))
}

fn read_file(folder: &Path, name: &str, limit: u64) -> Result<Vec<u8>> {
    let (path, mut bytes) = (folder.join(name), Vec::new());
    let unreadable = |cause| Defect::Unreadable.with(name, cause);
    // A link could lead out of the folder, and a pipe or a device might never end.
    let about = fs::symlink_metadata(&path).map_err(unreadable)?;
    require!(about.is_file(), Unreadable, "{name}", "not a regular file");
    require!(about.len() <= limit, PastLimit, "{name}", "{limit} bytes");
    let file = fs::File::open(path).map_err(unreadable)?;
    file.take(limit + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}
