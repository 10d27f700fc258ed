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

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// Where `path` leads, even if nothing is there yet; `None` if its links go in a circle. An open
/// descriptor is not followed to its file, which others may be writing to.
fn follow_links(path: &Path) -> Option<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        match fs::read_link(&path) {
            Ok(target) if descriptor(&path).is_none() => path = folder(&path).join(target),
            _ => return Some(path),
        }
    }
    None
}

/// The number of the open descriptor that `path` names, as `/dev/fd/1` does.
fn descriptor(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = folder(path).canonicalize().ok()?;
    let is_system = folder.starts_with("/proc") || folder.starts_with("/dev");
    (is_system && folder.ends_with("fd") && !folder.starts_with("/dev/shm")).then_some(number)
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

impl OutputFile {
    /// Refuses a path that is, or leads to, the file `protected`.
    pub(crate) fn new(path: &Path, protected: Option<&Path>) -> Result<Self, Failure> {
        let file = Self { named: path.to_owned(), real: path.to_owned() };
        let real = follow_links(path).ok_or_else(|| file.failure("its links go in a circle"))?;
        let file = Self { real, ..file };
        if protected
            .and_then(|input| input.canonicalize().ok())
            .is_some_and(|input| input.is_file() && path.canonicalize().is_ok_and(|it| it == input))
        {
            let help = "choose another name; --force lets -o replace the input";
            return Err(file.failure("it is the input file").with_help(Some(help)));
        }
        if file.real.is_dir() {
            return Err(file.failure("it is a folder"));
        }
        if !folder(&file.real).is_dir() {
            return Err(file.failure("its folder does not exist"));
        }
        if file.real.metadata().is_ok_and(|existing| existing.permissions().readonly()) {
            return Err(file.failure("it is read-only"));
        }
        Ok(file)
    }

    /// Whoever reads the file sees all of its old contents or all of `text`.
    pub(crate) fn write(&self, text: &str) -> Result<(), Failure> {
        let append = || fs::OpenOptions::new().append(true).open(&self.real);
        match descriptor(&self.real) {
            Some(1) => return print(text),
            Some(2) => io::stderr().write_all(text.as_bytes()),
            Some(_) => append().and_then(|mut stream| stream.write_all(text.as_bytes())),
            None => self.replace(text),
        }
        .map_err(|error| self.failure(&error.to_string()))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.real
    }

    pub(crate) fn is_standard_output(&self) -> bool {
        descriptor(&self.real) == Some(1)
    }

    /// The path, if an ordinary file is there, rather than nothing or a stream.
    pub(crate) fn existing(&self) -> Option<&Path> {
        (descriptor(&self.real).is_none() && self.real.is_file()).then_some(&self.real)
    }

    fn replace(&self, text: &str) -> io::Result<()> {
        let existing = self.real.metadata().ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            // A device or a pipe cannot be replaced.
            return fs::write(&self.real, text);
        }
        // Made as any new file is, since a temporary file would be private to its owner.
        let create = |path: &Path| fs::File::create_new(path);
        let mut draft = tempfile::Builder::new().make_in(folder(&self.real), create)?;
        draft.write_all(text.as_bytes())?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.as_file().sync_all()?;
        draft.persist(&self.real)?;
        Ok(())
    }

    pub(crate) fn failure(&self, cause: &str) -> Failure {
        Failure::bad_input(format!("cannot write {}: {cause}", self.named.display()))
    }
}
