//! Signing, verifying and writing certificates, held against `ssh-keygen` and `sha256sum`.
#![cfg(unix)]

mod common;

use common::{Run, Sandbox, TINY_LIBRARY};
use serde_json::json;
use std::collections::BTreeMap;
use std::fs;
use std::io::{Read, Write};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Stdio;

const PROVE: &str = "prove --lemmas tiny.json";
const VERIFY: &str = "verify proof --signers signers";
const SIG: &str = "proof/SHA256SUMS.sig";
const USER_KEY: &str = "config/mixcert/signing-key";
const REHASH: &str = "cd proof && sha256sum *.json > SHA256SUMS";

impl Sandbox {
    /// With the tiny library, and the key `alice`, which the file `signers` trusts.
    fn with_key() -> Self {
        let sandbox = Self::new();
        sandbox.write("tiny.json", TINY_LIBRARY);
        sandbox.keygen("alice", "-t ed25519 -N ''");
        sandbox.trust("alice");
        sandbox
    }

    /// The same, with the certificate `proof` that `alice` signed.
    fn with_proof() -> Self {
        let sandbox = Self::with_key();
        sandbox.prove("--key alice --out proof").exits(0);
        sandbox
    }

    fn prove(&self, arguments: &str) -> Run {
        self.run(&format!("{PROVE} {arguments}"))
    }

    /// A shell script, in which `$MIXCERT` is the program.
    fn shell(&self, script: &str) -> Run {
        let program = env!("CARGO_BIN_EXE_mixcert");
        Run::of(self.command("bash").args(["-ec", script]).env("MIXCERT", program))
    }

    fn keygen(&self, name: &str, options: &str) {
        self.shell(&format!("ssh-keygen -q -a 1 {options} -C {name} -f {name}")).exits(0);
    }

    /// The key's type and data.
    fn public(&self, key: &str) -> String {
        Vec::from_iter(self.read(&format!("{key}.pub")).split(' ').take(2)).join(" ")
    }

    fn fingerprint(&self, key: &str) -> String {
        let listing = self.shell(&format!("ssh-keygen -lf {key}.pub")).exits(0).stdout;
        listing.split(' ').nth(1).unwrap().to_owned()
    }

    fn trust(&self, key: &str) {
        self.write("signers", format!("{key} {}\n", self.public(key)));
    }

    fn stock_sign(&self, options: &str) {
        self.shell(&format!("ssh-keygen -Y sign {options} < proof/SHA256SUMS > {SIG}")).exits(0);
    }

    fn stock_accepts(&self, options: &str) -> bool {
        let verify = format!("ssh-keygen -Y verify -f signers -n mixcert -s {SIG} {options}");
        self.shell(&format!("{verify} < proof/SHA256SUMS")).status == Some(0)
    }

    /// Why `verify` rejects the certificate.
    #[track_caller]
    fn rejection(&self, options: &str) -> String {
        let verdict = self.run(&format!("{VERIFY} --json {options}")).exits(1).json();
        assert_eq!(verdict["verdict"], "rejected");
        verdict["reason"].as_str().unwrap().to_owned()
    }

    fn contents(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let entries = fs::read_dir(self.path(folder)).unwrap().map(Result::unwrap);
        let name = |entry: &fs::DirEntry| entry.file_name().into_string().unwrap();
        entries.map(|entry| (name(&entry), fs::read(entry.path()).unwrap_or_default())).collect()
    }

    fn mode(&self, name: &str) -> u32 {
        fs::metadata(self.path(name)).unwrap().permissions().mode() & 0o777
    }
}

#[track_caller]
fn assert_refused(run: Run, message: &str) {
    assert_eq!(run.exits(2).stderr, format!("error: {message}\n"));
}

mod stock_tools {
    use super::*;

    #[test]
    fn accept_what_prove_writes_under_the_line_that_it_prints() {
        let sandbox = Sandbox::with_key();
        let printed = sandbox.prove("--key alice --out proof").exits(0).stdout;
        sandbox.write("signers", printed.lines().last().unwrap().to_owned() + "\n");
        assert!(sandbox.stock_accepts("-I alice"));
        sandbox.shell("cd proof && sha256sum --strict -c SHA256SUMS").exits(0);
        let verdict = sandbox.run(&format!("{VERIFY} --json")).exits(0).json();
        assert_eq!(verdict["verdict"], "proved");
        let signer = json!({"principals": ["alice"], "fingerprint": sandbox.fingerprint("alice")});
        assert_eq!(verdict["signature"], signer);
        assert!(!sandbox.path("config").exists(), "no per-user key is made when --key is given");
    }

    #[test]
    fn write_the_same_bytes_as_we_do() {
        let sandbox = Sandbox::with_proof();
        let ours = sandbox.contents("proof");
        sandbox.shell(REHASH).exits(0);
        sandbox.stock_sign("-n mixcert -f alice");
        assert_eq!(sandbox.contents("proof"), ours);
    }

    #[test]
    fn make_signatures_that_we_accept() {
        let sandbox = Sandbox::with_proof();
        let kinds = ["ed25519", "rsa -b 2048", "ecdsa -b 256", "ecdsa -b 384", "ecdsa -b 521"];
        for (number, kind) in kinds.iter().enumerate() {
            let key = format!("key{number}");
            sandbox.keygen(&key, &format!("-N '' -t {kind}"));
            sandbox.trust(&key);
            for hash in ["sha256", "sha512"] {
                sandbox.stock_sign(&format!("-n mixcert -f {key} -O hashalg={hash}"));
                sandbox.run(VERIFY).exits(0);
            }
        }
    }
}

mod verify {
    use super::*;

    const FORGED: &str = "SHA256SUMS.sig: it is not a valid signature of this SHA256SUMS";
    const UNREAD: &str = "SHA256SUMS.sig: it is not an SSH signature by a plain key \
                          (SSH certificates are not supported)";

    #[test]
    fn rejects_each_kind_of_damage() {
        let sandbox = Sandbox::with_proof();
        sandbox.shell("mv proof whole").exits(0);
        let missing = "SHA256SUMS.sig: it is missing, so the certificate is not signed";
        let irregular = "SHA256SUMS.sig: it is not a regular file";
        for (damage, reason) in [
            (format!("rm {SIG}"), missing),
            (format!(": > {SIG}"), UNREAD),
            (format!("sed -i.old 3d {SIG}; rm {SIG}.old"), UNREAD),
            (format!("rm {SIG}; mkfifo {SIG}"), irregular),
            (format!("ln -sf ../whole/SHA256SUMS.sig {SIG}"), irregular),
            (format!("echo >> proof/cases.json; {REHASH}"), FORGED),
            (format!("echo junk > proof/cases.json; {REHASH}"), FORGED),
            ("echo >> proof/SHA256SUMS".into(), FORGED),
            (
                "echo >> proof/cases.json".into(),
                "cases.json: does not have the hash that the manifest gives [manifest]",
            ),
            (
                "touch proof/notes".into(),
                "notes: is in the folder but not in the manifest [manifest]",
            ),
            (
                format!("ssh-keygen -Y sign -n file -f alice < proof/SHA256SUMS > {SIG}"),
                "SHA256SUMS.sig: its namespace is \"file\", not \"mixcert\"",
            ),
        ] {
            sandbox.shell(&format!("rm -rf proof; cp -R whole proof; {damage}")).exits(0);
            assert_eq!(sandbox.rejection(""), reason, "{damage}");
        }
    }

    #[test]
    fn rejects_a_key_that_is_not_listed() {
        let sandbox = Sandbox::with_proof();
        sandbox.keygen("bob", "-t ed25519 -N ''");
        sandbox.run("sign proof --key bob").exits(0);
        let key = sandbox.fingerprint("bob");
        assert_eq!(
            sandbox.rejection(""),
            format!("SHA256SUMS.sig: its key {key} is not in signers")
        );
        sandbox.trust("bob");
        sandbox.run(VERIFY).exits(0);
    }

    #[test]
    fn names_the_signatures_that_it_does_not_support() {
        let sandbox = Sandbox::with_proof();
        sandbox.keygen("short", "-t rsa -b 1024 -N ''");
        sandbox.trust("short");
        sandbox.stock_sign("-n mixcert -f short");
        let reason = "SHA256SUMS.sig: only RSA keys of 2048 to 4096 bits are supported";
        assert_eq!(sandbox.rejection(""), reason);

        sandbox.keygen("authority", "-t ed25519 -N ''");
        sandbox.shell("ssh-keygen -s authority -I id -n alice alice.pub").exits(0);
        sandbox.write("signers", format!("* cert-authority {}\n", sandbox.public("authority")));
        sandbox.stock_sign("-n mixcert -f alice-cert.pub");
        assert_eq!(sandbox.rejection(""), UNREAD);
    }

    #[test]
    fn a_signature_does_not_save_wrong_mathematics_and_sign_gives_it_none() {
        let sandbox = Sandbox::with_proof();
        let statement = sandbox.read("proof/theorem.json");
        sandbox.write("proof/theorem.json", statement.replace("\"1/1000\"", "\"1/1\""));
        let refusal = || {
            let before = sandbox.contents("proof");
            let verdict = sandbox.run("sign proof --key alice --json").exits(1).json();
            assert_eq!(sandbox.contents("proof"), before);
            verdict["reason"].as_str().unwrap().to_owned()
        };
        let reason = "theorem.json: does not have the hash that the manifest gives [manifest]";
        assert_eq!(refusal(), reason);
        sandbox.shell(REHASH).exits(0);
        let reason = refusal();
        assert!(reason.contains("epsilon must lie strictly between 0 and 1"), "{reason}");
        sandbox.stock_sign("-n mixcert -f alice");
        assert_eq!(sandbox.rejection(""), reason);
    }

    #[test]
    fn takes_the_checker_s_demands() {
        let sandbox = Sandbox::with_proof();
        sandbox.run(&format!("{VERIFY} --colors 11 --epsilon 1/1000")).exits(0);
        for demand in ["--colours 9", "--epsilon 1/2", "--lattice square"] {
            let checked = sandbox.run(&format!("check proof --json {demand}")).exits(1).json();
            assert_eq!(sandbox.rejection(demand), checked["reason"]);
        }
    }

    #[test]
    fn reads_a_converted_signature_and_explains_a_converted_manifest() {
        let sandbox = Sandbox::with_proof();
        let convert = |name| sandbox.write(name, sandbox.read(name).replace('\n', "\r\n"));
        convert(SIG);
        sandbox.write("signers", format!("\u{feff}# ours\r\n\r\n{}", sandbox.read("signers")));
        sandbox.run(VERIFY).exits(0);
        convert("proof/SHA256SUMS");
        assert!(sandbox.rejection("").starts_with("SHA256SUMS: has CR LF line ends"));
    }
}

mod signers_file {
    use super::*;

    #[test]
    fn means_what_it_means_to_ssh_keygen() {
        let sandbox = Sandbox::with_proof();
        let (key, fingerprint) = (sandbox.public("alice"), sandbox.fingerprint("alice"));
        let not_hers = Some("line 1 does not give it to \"alice\"");
        for (text, refusal) in [
            ("# a comment\n\n  alice\tKEY a \"comment", None),
            ("bob,alice KEY", None),
            ("\"bob smith,alice\" KEY", None),
            ("a?i* KEY", None),
            ("bob KEY", not_hers),
            ("Alice KEY", not_hers),
            ("*,!al* KEY", not_hers),
            ("!bob KEY", not_hers),
            ("alice NameSpaces=\"git,a b,mix*\" KEY", None),
            (
                "alice namespaces=\"git\" KEY",
                Some("line 1 trusts it only in the namespaces \"git\""),
            ),
            (
                "alice namespaces=\"*,!mixcert\" KEY",
                Some("line 1 trusts it only in the namespaces \"*,!mixcert\""),
            ),
            ("alice namespaces=\"git\" KEY\nalice KEY", None),
            ("alice cert-authority KEY", Some("line 1 trusts it only as a certificate authority")),
            ("alice valid-after=\"20200601Z\",valid-before=\"20210101Z\" KEY", None),
            ("alice valid-before=\"202006010000Z\" KEY", None),
            (
                "alice valid-after=\"20200601000001Z\" KEY",
                Some("line 1 trusts it only from 2020-06-01 00:00:01 UTC"),
            ),
            (
                "alice valid-before=\"20200531235959Z\" KEY",
                Some("line 1 trusts it only until 2020-05-31 23:59:59 UTC"),
            ),
        ] {
            sandbox.write("signers", text.replace("KEY", &key) + "\n");
            let stock = sandbox.stock_accepts("-I alice -O verify-time=20200601Z");
            assert_eq!(stock, refusal.is_none(), "{text}");
            let options = "--identity alice --at 20200601Z";
            match refusal {
                None => drop(sandbox.run(&format!("{VERIFY} {options}")).exits(0)),
                Some(why) => assert_eq!(
                    sandbox.rejection(options),
                    format!("SHA256SUMS.sig: its key {fingerprint} is in signers, but {why}")
                ),
            }
        }
    }

    #[test]
    fn is_judged_now_in_local_time_for_anyone_that_it_names() {
        let sandbox = Sandbox::with_proof();
        let key = sandbox.public("alice");
        sandbox.write("signers", format!("alice valid-before=\"20200101\" {key}\n!bob {key}\n"));
        let run = Run::of(sandbox.mixcert(VERIFY).env("TZ", "EAST-9")).exits(1);
        let why =
            "line 1 trusts it only until 2019-12-31 15:00:00 UTC, and line 2 gives it to nobody";
        assert!(run.stdout.ends_with(&format!("but {why}\n")), "{run:?}");
    }

    #[test]
    fn is_refused_if_a_line_is_not_understood() {
        let sandbox = Sandbox::with_proof();
        let key = sandbox.public("alice");
        for (line, cause) in [
            ("KEY", "this is a bare public key; put its owner's name before it"),
            ("bob ssh-ed25519 AAAA", "expected a name, perhaps options, and a public key"),
            ("bob namespaces=\"git KEY", "expected a name, perhaps options, and a public key"),
            ("bob no-touch-required KEY", "unknown option \"no-touch-required\""),
            ("bob namespaces=git KEY", "namespaces needs a value in double quotes"),
            ("bob namespaces=\"a\",namespaces=\"b\" KEY", "namespaces is given twice"),
            (
                "bob valid-after=\"20201301\" KEY",
                "valid-after: \"20201301\" is not a time of the form YYYYMMDD[HHMM[SS]][Z]",
            ),
        ] {
            sandbox.write("signers", format!("alice KEY\n{line}\n").replace("KEY", &key));
            assert_refused(sandbox.run(VERIFY), &format!("signers: line 2: {cause}"));
        }
    }

    #[test]
    fn cannot_come_from_inside_the_certificate() {
        let sandbox = Sandbox::with_proof();
        sandbox
            .shell("cp signers proof/; ln -s proof/signers in; ln -s ../signers proof/out")
            .exits(0);
        for path in ["proof/signers", "in", "proof/out"] {
            let cause = "it is inside the certificate, which cannot vouch for itself; \
                         get the signer's key from a source that you trust";
            let run = sandbox.run(&format!("verify proof --signers {path}"));
            assert_refused(run, &format!("{path}: {cause}"));
        }
    }
}

mod keys {
    use super::*;

    #[test]
    fn one_is_made_on_first_use_even_if_runs_race() {
        let sandbox = Sandbox::with_key();
        let start = |number| {
            let mut command = sandbox.mixcert(&format!("{PROVE} --out proof{number}"));
            command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
        };
        let runs = [0, 1, 2, 3].map(start).map(|run| run.wait_with_output().unwrap());
        assert!(runs.iter().all(|run| run.status.success()), "{runs:?}");
        let path = sandbox.path(USER_KEY).display().to_string();
        assert_eq!(
            String::from_utf8(runs.map(|run| run.stderr).concat()).unwrap(),
            format!("Made a new signing key, {path}. Its public half is {path}.pub.\n")
        );
        assert_eq!([sandbox.mode(USER_KEY), sandbox.mode("config/mixcert")], [0o600, 0o700]);
        assert_eq!(sandbox.contents("config/mixcert").len(), 2);
        let derived = sandbox.shell(&format!("ssh-keygen -yf {USER_KEY}")).exits(0).stdout;
        assert_eq!(derived, sandbox.read(&format!("{USER_KEY}.pub")));

        let later = sandbox.prove("--out proof --json").exits(0);
        assert_eq!(later.stderr, "");
        sandbox.write("signers", later.json()["signature"]["signers_line"].as_str().unwrap());
        assert!(sandbox.stock_accepts("-I mixcert-user"));
        for number in 0..4 {
            assert_eq!(sandbox.contents(&format!("proof{number}")), sandbox.contents("proof"));
        }
    }

    #[test]
    fn a_damaged_per_user_key_is_not_replaced() {
        let sandbox = Sandbox::with_key();
        sandbox.shell(&format!("mkdir -p config/mixcert; echo damaged > {USER_KEY}")).exits(0);
        let run = sandbox.prove("--out proof").exits(2);
        assert!(run.stderr.contains("signing-key: this is not an Ed25519 private key"), "{run:?}");
        assert_eq!(sandbox.read(USER_KEY), "damaged\n");
    }

    #[test]
    fn a_passphrase_comes_from_a_file_or_the_environment() {
        let sandbox = Sandbox::with_proof();
        sandbox.keygen("locked", "-t ed25519 -N ' open sesame'");
        sandbox.trust("locked");
        let sign = |options: &str, passphrase| {
            let mut command = sandbox.mixcert(&format!("sign proof --key locked {options}"));
            Run::of(command.env("MIXCERT_PASSPHRASE", passphrase))
        };
        let message = "locked: the key has a passphrase, and there is no terminal to ask on; \
                       give --passphrase-file or set MIXCERT_PASSPHRASE";
        assert_refused(sign("", ""), message);
        assert_refused(sign("", "guess"), "locked: the passphrase in MIXCERT_PASSPHRASE is wrong");
        let wrong_file = sign("--passphrase-file signers", " open sesame");
        assert_refused(wrong_file, "locked: the passphrase in signers is wrong");
        assert!(!sandbox.stock_accepts("-I locked"));

        sign("", " open sesame").exits(0);
        assert!(sandbox.stock_accepts("-I locked"));
        sandbox.write("secret", "\u{feff} open sesame\r\n");
        sandbox.prove("--key locked --passphrase-file secret --out other").exits(0);
        assert_eq!(sandbox.contents("other"), sandbox.contents("proof"));
    }

    /// `script`, from util-linux, provides the terminal.
    #[test]
    #[cfg(target_os = "linux")]
    fn a_passphrase_is_asked_for_on_a_terminal() {
        let sandbox = Sandbox::with_proof();
        sandbox.keygen("locked", "-t ed25519 -N sesame");
        sandbox.trust("locked");
        let mut command = sandbox.command("script");
        command.args(["-qec", "\"$MIXCERT\" sign proof --key locked", "/dev/null"]);
        command.env("MIXCERT", env!("CARGO_BIN_EXE_mixcert")).env("SHELL", "/bin/sh");
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut keyboard, mut screen) =
            (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        for (prompt, answer) in [("Passphrase for locked: ", "guess"), ("Try again: ", "sesame")] {
            let (mut shown, mut byte) = (Vec::new(), [0]);
            while !shown.ends_with(prompt.as_bytes()) {
                screen.read_exact(&mut byte).unwrap();
                shown.extend(byte);
            }
            writeln!(keyboard, "{answer}").unwrap();
        }
        std::io::copy(&mut screen, &mut std::io::sink()).unwrap();
        assert!(child.wait().unwrap().success());
        assert!(sandbox.stock_accepts("-I locked"));
    }

    #[test]
    fn one_saved_on_windows_reads_like_a_clean_one() {
        let sandbox = Sandbox::with_proof();
        let text = format!("\u{feff}{}\r\n", sandbox.read("alice").replace('\n', "\r\n"));
        let wide = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.into_bytes(), wide] {
            sandbox.write("saved", bytes);
            sandbox.prove("--key saved --out other").exits(0);
            assert_eq!(sandbox.contents("other"), sandbox.contents("proof"));
        }
    }

    /// No proof exists for this ε, so a refusal with status 2 came before the search for one.
    #[test]
    fn one_that_cannot_sign_is_refused_before_the_work() {
        let sandbox = Sandbox::with_key();
        sandbox.keygen("rsa", "-t rsa -b 1024 -N ''");
        sandbox.keygen("ecdsa", "-t ecdsa -N secret");
        let advice = "make one with `ssh-keygen -t ed25519`, or sign with `ssh-keygen -Y sign`";
        let only = format!("and mixcert signs with Ed25519 only; {advice}");
        for (key, cause) in [
            (
                "alice.pub",
                "this is a public key; signing needs the private one, without .pub".into(),
            ),
            ("rsa", format!("this key is ssh-rsa, {only}")),
            ("ecdsa", format!("this key is ecdsa-sha2-nistp256, {only}")),
            (
                "signers",
                format!("this is not an Ed25519 private key in OpenSSH's format; {advice}"),
            ),
            ("absent", "No such file or directory (os error 2)".into()),
        ] {
            let run = sandbox.prove(&format!("--epsilon 9/10 --out new/proof --key {key}"));
            assert_refused(run, &format!("{key}: {cause}"));
            assert!(!sandbox.path("new").exists());
        }
    }
}

mod out_folder {
    use super::*;

    /// Proves another theorem than the one in `proof`.
    const AGAIN: &str = "--key alice --epsilon 1/500 --out";

    #[test]
    fn may_be_new_empty_or_a_certificate_however_it_is_spelt() {
        let sandbox = Sandbox::with_proof();
        sandbox.prove(&format!("{AGAIN} expected")).exits(0);
        assert_ne!(sandbox.contents("expected"), sandbox.contents("proof"));
        sandbox.shell("mkdir plain; mv proof old; ln -s proof link").exits(0);
        assert_eq!(sandbox.mode("expected"), sandbox.mode("plain"));
        for (setup, out) in [
            ("true", "proof/"),
            ("true", "proof/deep/er/."),
            ("mkdir proof", "proof"),
            ("cp -R old proof", "./proof/."),
            ("cp -R old proof; rm proof/*.sig; echo >> proof/cases.json", "proof"),
            ("cp -R old proof", "link"),
            ("cp -R old proof", "link/"),
        ] {
            sandbox.shell(&format!("rm -rf proof; {setup}")).exits(0);
            sandbox.prove(&format!("{AGAIN} {out}")).exits(0);
            assert_eq!(sandbox.contents(out), sandbox.contents("expected"), "{out}");
            assert!(sandbox.path("link").is_symlink());
            assert!(!sandbox.contents(".").keys().any(|name| name.starts_with('.')), "{out}");
        }
        sandbox.shell("chmod 750 proof").exits(0);
        sandbox.prove("--key alice --out proof").exits(0);
        assert_eq!(sandbox.mode("proof"), 0o750);
    }

    #[test]
    fn may_be_the_working_folder_while_that_is_empty() {
        let sandbox = Sandbox::with_key();
        let prove = "\"$MIXCERT\" prove --lemmas ../tiny.json --key ../alice --out .";
        sandbox.shell(&format!("mkdir proof; cd proof; {prove}; \"$MIXCERT\" check .")).exits(0);
        let message = ".: its certificate cannot be replaced in one step, because it is the \
                       working folder or a mount point; choose another --out";
        assert_refused(sandbox.shell(&format!("cd proof; {prove}")), message);
        sandbox.run(VERIFY).exits(0);
    }

    /// No proof exists for this ε, so a refusal with status 2 came before the search for one.
    #[test]
    fn is_refused_before_the_work_if_anything_would_be_lost() {
        let sandbox = Sandbox::with_proof();
        let foreign = "it is not empty and is not a certificate";
        let extra = |name| format!("it holds {name}, which is no part of a certificate");
        for (setup, cause) in [
            ("echo mine > out", "it exists and is not a folder"),
            ("mkdir out; echo mine > out/notes", foreign),
            ("mkdir out; cp tiny.json out/lemmas.json; cp proof/SHA256SUMS out", foreign),
            ("cp -R proof out; echo {} > out/theorem.json", foreign),
            ("cp -R proof out; echo mine > out/.notes", &extra(".notes")),
            ("cp -R proof out; rm out/*.sig; mkdir out/SHA256SUMS.sig", &extra("SHA256SUMS.sig")),
            ("cp -R proof out; chmod a-w out", "it is read-only"),
        ] {
            sandbox.shell(&format!("{setup}; cp -R out before")).exits(0);
            let run = sandbox.prove("--epsilon 9/10 --out out");
            assert_refused(run, &format!("out: {cause}; choose another --out"));
            sandbox.shell("diff -r before out; chmod u+w before out; rm -r before out").exits(0);
        }
        assert_refused(sandbox.prove("--out ."), &format!(".: {foreign}; choose another --out"));
        assert_refused(sandbox.prove("--out alice/x"), "alice/x: Not a directory (os error 20)");
        symlink("nowhere", sandbox.path("link")).unwrap();
        assert_refused(sandbox.prove("--out link/"), "link/: it is a link that leads nowhere");
        assert!(!sandbox.path("config").exists(), "a refused call makes no key");
    }

    #[test]
    fn stays_whole_if_prove_fails_or_is_killed_while_writing() {
        let sandbox = Sandbox::with_proof();
        let (before, around) = (sandbox.contents("proof"), sandbox.contents("."));
        let run = sandbox.prove("--key alice --epsilon 9/10 --out proof").exits(1);
        assert!(run.stderr.starts_with("error: no proof from tiny.json"), "{run:?}");
        assert_eq!(sandbox.contents("proof"), before);

        // Past the limit on file size, a write kills the program, or fails if that is ignored.
        let limited = format!("ulimit -c 0 -f 1; exec \"$MIXCERT\" {PROVE} {AGAIN} proof");
        let full = sandbox.shell(&format!("trap '' XFSZ; {limited}"));
        assert_refused(full, "proof: File too large (os error 27)");
        assert_eq!((sandbox.contents("proof"), sandbox.contents(".")), (before.clone(), around));
        assert_eq!(sandbox.shell(&limited).status, None);
        assert_eq!(sandbox.contents("proof"), before);

        sandbox.prove(&format!("{AGAIN} proof")).exits(0);
        sandbox.run(&format!("{VERIFY} --epsilon 1/500")).exits(0);
    }

    #[test]
    fn ends_whole_if_runs_race_for_it() {
        let sandbox = Sandbox::with_key();
        let start = |d| {
            let arguments = format!("{PROVE} --key alice --out proof --epsilon 1/{d}");
            sandbox.mixcert(&arguments).stdout(Stdio::null()).spawn().unwrap()
        };
        let statuses = [500, 600, 700, 800].map(start).map(|mut run| run.wait().unwrap());
        assert!(statuses.iter().any(|status| status.success()));
        sandbox.run(VERIFY).exits(0);
    }
}

#[test]
fn completions_offer_each_program_s_own_words() {
    let sandbox = Sandbox::new();
    let offered = |program: &str, word: &str| {
        let script = format!(
            "source <(\"$MIXCERT\" completions bash --program {program})
             COMP_WORDS=({program} {word}) COMP_CWORD=1
             $(complete -p {program} | grep -o '_mixcert[^ ]*') {program} {word} {program}
             echo \"${{COMPREPLY[@]}}\""
        );
        let text = sandbox.shell(&script).exits(0).stdout;
        text.split_whitespace().map(str::to_owned).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(Vec::from_iter(offered("mixcert", "ver")), ["verify"]);
    let words = include_str!("../checker/src/text/help.txt").split([' ', '\n', ')', ';']);
    let flags = words.filter(|word| word.starts_with("--")).map(str::to_owned);
    assert_eq!(offered("mixcert-check", "--"), flags.collect());
}
