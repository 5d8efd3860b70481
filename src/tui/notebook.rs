//! The claims that the user has typed, and the claims file in the state folder that keeps them.
//!
//! Several explorers may share that file. So each change is made to the file as it then is, under a lock, and no
//! explorer ever writes out its own idea of the whole.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::export::{claims, file};
use crate::family::Family;
use crate::input::{printable, read_text};
use crate::theorem::{Claim, Claims};
use crate::{Control, Error, Result};

const HEADING: &str =
    "# The claims that were typed in apery's explorer, which rewrites this file.\n";

/// One claim takes the place of another. Either may be missing.
struct Change {
    old: Option<Claim>,
    new: Option<Claim>,
}

pub struct Notebook {
    /// The file, or why there is none.
    path: Result<PathBuf>,
    claims: Vec<Claim>,
    /// The changes that the file does not have yet. They are tried again with the next one.
    unsaved: Vec<Change>,
}

/// Whether two claims say the same, whatever their ids.
pub fn is_same(one: &Claim, other: &Claim) -> bool {
    (&one.statement, &one.family, one.r, &one.p, one.quantity)
        == (&other.statement, &other.family, other.r, &other.p, other.quantity)
}

impl Change {
    /// The old claim is known by what it says, since another explorer may have given its id to another claim.
    fn apply(&self, claims: &mut Vec<Claim>) {
        let at = self.old.as_ref().and_then(|old| claims.iter().position(|own| is_same(own, old)));
        at.map(|at| claims.remove(at));
        let Some(new) = &self.new else { return };
        if claims.iter().any(|own| is_same(own, new)) {
            return;
        }
        let ids = [new.id.clone()].into_iter().chain((1..).map(|number| format!("c{number}")));
        let mut free = ids.filter(|id| !id.is_empty() && claims.iter().all(|own| own.id != *id));
        let id = free.next().unwrap_or_default();
        claims.insert(at.unwrap_or(claims.len()), Claim { id, ..new.clone() });
    }
}

/// Reads the file. One that is missing or has only its heading has no claims.
fn read(path: &Path) -> Result<Vec<Claim>> {
    let control = &Control::default();
    let is_blank = |text: &str| text.trim_start_matches(HEADING).trim().is_empty();
    if !path.exists() || read_text(path, control).is_ok_and(|text| is_blank(&text.content)) {
        return Ok(Vec::new());
    }
    Ok(Claims::read(path, control)?.list)
}

/// Takes the lock beside the file, which lasts until the result is dropped.
fn lock(path: &Path) -> std::io::Result<File> {
    path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    let lock = File::options().create(true).append(true).open(path.with_extension("lock"))?;
    #[cfg(unix)]
    {
        use rustix::fs::{FlockOperation::NonBlockingLockExclusive, flock};
        // An explorer that was suspended with the lock must not freeze this one.
        const TRIES: u32 = 400;
        let mut tries = 0;
        while let Err(error) = flock(&lock, NonBlockingLockExclusive) {
            tries += 1;
            if error != rustix::io::Errno::WOULDBLOCK || tries == TRIES {
                return Err(error.into());
            }
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
    }
    Ok(lock)
}

impl Notebook {
    /// `$XDG_STATE_HOME/apery/claims.toml`. As the XDG specification says, a relative folder is ignored.
    pub fn usual_path() -> Result<PathBuf> {
        let given = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from);
        let at_home = std::env::home_dir().map(|home| home.join(".local/state"));
        let state = given.into_iter().chain(at_home).find(|folder| folder.is_absolute());
        Ok(state.ok_or_else(|| Error::input("there is no home folder"))?.join("apery/claims.toml"))
    }

    pub fn new(path: Result<PathBuf>) -> Self {
        Self { path, claims: Vec::new(), unsaved: Vec::new() }
    }

    pub fn claims(&self) -> &[Claim] {
        &self.claims
    }

    pub fn of_family(&self, family: &Arc<Family>) -> impl DoubleEndedIterator<Item = &Claim> {
        self.claims.iter().filter(move |claim| claim.family == *family)
    }

    /// Reads the file again, for what other explorers have typed.
    pub fn refresh(&mut self) -> Result<()> {
        let Ok(path) = &self.path else { return Ok(()) };
        self.claims = read(path)?;
        self.unsaved.iter().for_each(|change| change.apply(&mut self.claims));
        Ok(())
    }

    /// Puts one claim in the place of another. A new claim without an id gets one. An error only means that the change
    /// will not outlast this explorer.
    pub fn replace(&mut self, old: Option<Claim>, new: Option<Claim>) -> Result<()> {
        let change = Change { old, new };
        change.apply(&mut self.claims);
        self.unsaved.push(change);
        let path = self.path.clone()?;
        let name = printable(&path.to_string_lossy());
        let _lock = lock(&path).map_err(|error| Error::from(error).within(name))?;
        // A file that cannot be read is left as it is.
        self.refresh()?;
        let text = if self.claims.is_empty() { String::new() } else { claims::write(&self.claims) };
        if !text.is_empty() {
            // One claim that is past a limit of the format must not lock the others away.
            Claims::parse(&text, &Control::default())?;
        }
        file::save(&path, true, |out| Ok(write!(out, "{HEADING}{text}")?))?;
        self.unsaved.clear();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::family;

    fn claim(line: &str) -> Option<Claim> {
        let member = family("n, n+1").some_member(&[]).unwrap().member.unwrap();
        Some(Claim { id: String::new(), ..Claim::of_line(line, &member, 0).unwrap() })
    }

    fn stored(path: &Path) -> Vec<String> {
        let claims = read(path).unwrap();
        claims.iter().map(|own| format!("{} {}", own.id, own.statement.formula())).collect()
    }

    #[test]
    fn explorers_that_write_at_once_lose_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("apery/claims.toml");
        std::thread::scope(|scope| {
            for explorer in 0..4 {
                let mut notebook = Notebook::new(Ok(path.clone()));
                let lines = (0..5).map(move |at| format!("{explorer}n + {at}"));
                scope.spawn(move || {
                    lines.for_each(|own| notebook.replace(None, claim(&own)).unwrap())
                });
            }
        });
        assert_eq!(stored(&path).len(), 20);
    }

    #[test]
    fn a_change_to_a_claim_that_is_gone_harms_no_other() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("claims.toml");
        let [mut one, mut other] = [0; 2].map(|_| Notebook::new(Ok(path.clone())));
        one.replace(None, claim("1")).unwrap();
        other.refresh().unwrap();
        let stale = other.claims()[0].clone();
        one.replace(claim("1"), None).unwrap();
        assert_eq!(stored(&path), [""; 0]);
        one.replace(None, claim("2")).unwrap();
        let edited = Claim { id: stale.id.clone(), ..claim("3").unwrap() };
        other.replace(Some(stale), Some(edited)).unwrap();
        assert_eq!(stored(&path), ["c1 2", "c2 3"]);
    }

    #[test]
    fn a_file_that_cannot_be_read_is_left_alone_and_the_change_waits() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("claims.toml");
        std::fs::write(&path, "version = 9\n").unwrap();
        let mut notebook = Notebook::new(Ok(path.clone()));
        let error = notebook.replace(None, claim("1")).unwrap_err().to_string();
        assert!(error.contains("format version 9"), "{error}");
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "version = 9\n");
        assert_eq!(notebook.claims().len(), 1);
        std::fs::remove_file(&path).unwrap();
        notebook.replace(None, claim("2")).unwrap();
        assert_eq!(stored(&path), ["c1 1", "c2 2"]);
    }
}
