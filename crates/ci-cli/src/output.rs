//! Standard output and output files.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use crate::failure::Failure;
use crate::progress;

/// A reader that has gone away, as after `| head`, has had what it wanted.
pub(crate) fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    progress::clear();
    let mut out = io::stdout().lock();
    match out.write_all(text.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::bad_input(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A file that may be written. It is checked before the work starts, so that none is wasted.
pub(crate) struct OutputFile {
    named: PathBuf,
    /// With links followed, so that a link is written through and not replaced.
    real: PathBuf,
}

impl OutputFile {
    /// Refuses a path that is, or leads to, the file `protected`.
    pub(crate) fn new(path: &Path, protected: Option<&Path>) -> Result<Self, Failure> {
        let file = Self {
            named: path.to_owned(),
            real: path.canonicalize().unwrap_or_else(|_| path.to_owned()),
        };
        if protected
            .and_then(|input| input.canonicalize().ok())
            .is_some_and(|input| input == file.real)
        {
            let help = "choose another name; --force lets -o replace the input";
            return Err(file.failure("it is the input file").with_help(Some(help)));
        }
        if file.real.is_dir() {
            return Err(file.failure("it is a folder"));
        }
        if !file.folder().is_dir() {
            return Err(file.failure("its folder does not exist"));
        }
        if file.real.metadata().is_ok_and(|existing| existing.permissions().readonly()) {
            return Err(file.failure("it is read-only"));
        }
        Ok(file)
    }

    /// Whoever reads the file sees all of its old contents or all of `text`.
    pub(crate) fn write(&self, text: &str) -> Result<(), Failure> {
        self.replace(text).map_err(|error| self.failure(&error.to_string()))
    }

    fn replace(&self, text: &str) -> io::Result<()> {
        let existing = self.real.metadata().ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            // A device or a pipe cannot be replaced.
            return fs::write(&self.real, text);
        }
        // Made as any new file is, since a temporary file would be private to its owner.
        let create = |path: &Path| fs::File::create_new(path);
        let mut draft = tempfile::Builder::new().make_in(self.folder(), create)?;
        draft.write_all(text.as_bytes())?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.as_file().sync_all()?;
        draft.persist(&self.real)?;
        Ok(())
    }

    fn folder(&self) -> &Path {
        self.real.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
    }

    fn failure(&self, cause: &str) -> Failure {
        Failure::bad_input(format!("cannot write {}: {cause}", self.named.display()))
    }
}
