//! Writes a certificate's folder.

use super::json::Files;
use crate::error::{Error, Result};
use std::{fs, path::Path};

pub(crate) fn write(folder: &Path, files: &Files) -> Result<()> {
    fs::create_dir_all(folder).map_err(|cause| Error::file(folder, cause))?;
    files
        .each()
        .try_for_each(|(name, text)| fs::write(folder.join(name), text))
        .map_err(|cause| Error::file(folder, cause))
}
