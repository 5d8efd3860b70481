//! The real explorer in a pseudo-terminal, with the traps that terminals set.

use crate::support;
use crate::support::pty::{Terminal, command};

/// Minutes of work.
const LONG_JOB: &str = "apery -r 40 -s 8 -t 3 -p 50";
const DOWN: &str = "\x1b[B";

fn explorer() -> Terminal {
    let mut terminal = Terminal::open("apery");
    terminal.expect("derived (2(s⁴");
    terminal
}

fn start_long_job(terminal: &mut Terminal) {
    terminal.expect("Frobenius").send("2").expect("Esc stops");
}

#[test]
fn it_opens_steps_and_quits_with_the_command_that_reopens_it() {
    let mut terminal = Terminal::open("apery -r 3 -s 18 -t 5 -p 1");
    terminal
        .expect("197871")
        .expect("Ap₁ mod z")
        .expect("ℓx mod z")
        .expect("✓ table")
        .expect("✓ 7.2");
    terminal.send(":s=29 t=8\r").expect("1360164").send("mx").expect("ℓz mod x").send("q");
    assert!(terminal.exit().success());
    terminal.assert_restored();
    assert_eq!(terminal.text().trim(), "apery -r 3 -s 29 -t 8 -p 1 -m x --swap");
    Terminal::open(terminal.text().trim()).expect("1360164").expect("ℓz mod x");
}

#[test]
fn a_typed_claim_survives_a_dropped_connection() {
    let home = tempfile::tempdir().unwrap();
    let open = || {
        let mut command = command("apery 'n, n+1'");
        command.env_remove("XDG_STATE_HOME");
        command.env("HOME", home.path());
        Terminal::with(command, 80, 24)
    };
    let mut terminal = open();
    terminal.expect("Frobenius").send(":claim n^2 - n - 1\r").expect("added c1").hang_up();
    open().expect("✓ c1 proved");
    let file = home.path().join(".local/state/apery/claims.toml");
    let audit = support::apery(&format!("audit --prove --claims {}", file.display())).ok();
    assert!(audit.contains("c1 is proved for every member with n ≥ 1, p = 0"), "{audit}");
}

#[test]
fn a_family_opens_at_a_small_member_and_is_reopened_where_it_was_left() {
    for (subject, reopening) in [
        ("'a, a+d, a+2d'", "apery 'a, a+d, a+2d' a=11 d=1"),
        ("'N-1, N, N+1' --let 'N = 2^n'", "apery 'N-1, N, N+1' --let 'N=2^n' n=5"),
        ("--family squares -p 1", "apery --family squares n=11 -p 1"),
    ] {
        let mut terminal = Terminal::open(&format!("apery {subject}"));
        assert!(terminal.expect("Frobenius").send(".q").exit().success());
        assert_eq!(terminal.text().trim(), reopening);
        Terminal::open(reopening).expect("Frobenius");
    }
}

#[test]
fn signals_and_ctrl_c_leave_the_shell_usable() {
    for signal in ["TERM", "INT", "HUP"] {
        let mut terminal = Terminal::open(LONG_JOB);
        start_long_job(&mut terminal);
        assert!(!terminal.is_cooked());
        terminal.signal(signal);
        assert!(terminal.exit().signal().is_some());
        terminal.assert_restored();
    }
    let mut terminal = explorer();
    assert!(terminal.send(":s=\x03").exit().success());
    terminal.assert_restored();
}

#[cfg(debug_assertions)]
#[test]
fn a_panic_on_either_thread_leaves_the_shell_usable() {
    for thread in ["loop", "worker"] {
        let mut command = command("apery");
        command.env("APERY_PANIC", thread);
        let mut terminal = Terminal::with(command, 80, 24);
        assert_eq!(terminal.exit().exit_code(), 101);
        terminal.assert_restored();
        assert!(terminal.text().contains(&format!("asked to panic in the {thread}")));
    }
}

#[test]
fn losing_the_terminal_ends_it_with_or_without_sighup_idle_or_busy() {
    for (gets_sighup, busy) in [(true, false), (true, true), (false, false), (false, true)] {
        let mut command = command(LONG_JOB);
        command.set_controlling_tty(gets_sighup);
        let mut terminal = Terminal::with(command, 80, 24);
        terminal.expect("Frobenius");
        if busy {
            start_long_job(&mut terminal);
        }
        terminal.hang_up();
        assert_ne!(terminal.exit().exit_code(), 101);
    }
}

#[test]
fn ctrl_z_gives_the_shell_back_and_fg_returns() {
    let mut terminal = Terminal::open("sh -i");
    terminal.send("apery\r").expect("5842").send("\x1a").expect("Stopped");
    assert!(!terminal.screen().alternate_screen() && !terminal.screen().hide_cursor());
    terminal.send("fg\r").expect("5842").send("p").expect("7699");
    assert!(terminal.screen().alternate_screen() && terminal.screen().bracketed_paste());
}

/// A shell with job control, and the pid of an explorer that it has started.
fn explorer_as_a_job() -> (Terminal, String) {
    let folder = tempfile::tempdir().unwrap();
    let pid = folder.path().join("pid");
    let mut terminal = Terminal::open("bash --norc -i");
    terminal.send(&format!("sh -c 'echo $$ > {}; exec apery'\r", pid.display())).expect("5842");
    (terminal, std::fs::read_to_string(pid).unwrap().trim().into())
}

fn kill(signal: &str, pid: &str) -> bool {
    support::shell(".".as_ref(), &format!("kill -{signal} {pid}")).code == Some(0)
}

#[test]
fn a_stopped_explorer_gives_the_screen_back_and_can_be_killed() {
    for stop in ["Ctrl-Z", "Ctrl-Z and bg", "TSTP", "STOP"] {
        let (mut terminal, pid) = explorer_as_a_job();
        match stop {
            "TSTP" | "STOP" => assert!(kill(stop, &pid)),
            _ => drop(terminal.send("\x1a")),
        }
        terminal.expect("Stopped");
        assert_eq!(terminal.screen().alternate_screen(), stop == "STOP");
        if stop.ends_with("bg") {
            terminal.send("bg; wait; echo back-$((1+1))\r").expect("back-2");
        }
        terminal.send("kill %1\r");
        support::pty::eventually("the end", || !kill("0", &pid));
        terminal.settle();
        assert!(!terminal.screen().alternate_screen() && !terminal.screen().hide_cursor());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn it_waits_in_the_background_for_fg_or_for_timeout() {
    let mut terminal = Terminal::open("bash --norc -i");
    terminal.send("sh -c 'timeout 1 apery; echo ended $?'\r").expect("ended 124");
    terminal.send("apery & wait; echo back-$((1+1))\r").expect("back-2");
    assert!(!String::from_utf8_lossy(&terminal.bytes).contains("\x1b[?1049h"));
    terminal.send("fg\r").expect("5842").send("p").expect("7699");
}

#[test]
fn without_a_shell_ctrl_z_does_not_strand_it() {
    explorer().send("\x1ap").expect("7699");
}

#[test]
fn keys_arrive_in_pieces_and_in_any_mode() {
    let mut terminal = Terminal::open("apery -r 3 -s 18 -t 5");
    terminal.expect("1 of 349").send("\t\x1b");
    std::thread::sleep(std::time::Duration::from_millis(20));
    terminal.send("[B").expect("2 of 349").send("\x1b\x1b[B").expect("3 of 349");
    terminal.send(":s=29 t=7 p=1\x1bb\x1bb\x1bb\x1bd\x1bOx \x1bf").expect(":s=29 t=8 p=1");
    terminal.send("\n").expect("1360164").send("\x1b[E").settle();
    terminal.resize(120, 40);
    terminal
        .until("a wider frame", |terminal| terminal.screen().cell(2, 119).unwrap().has_contents());
}

#[test]
fn ctrl_l_repaints_without_asking_the_terminal_anything() {
    let mut terminal = explorer();
    terminal.settle();
    let (before, text) = (terminal.bytes.len(), terminal.text());
    terminal
        .send("\x0c")
        .until("a whole frame", |terminal| terminal.bytes.len() > before + 1000)
        .settle();
    assert_eq!(terminal.text(), text);
    // The one question is that at start-up.
    assert_eq!(String::from_utf8_lossy(&terminal.bytes).matches("\x1b[6n").count(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn idle_it_writes_nothing_and_no_thread_wakes() {
    let mut terminal = explorer();
    let threads = format!("/proc/{}/task", terminal.pid());
    let activity = || -> Vec<String> {
        let read = |thread: std::fs::DirEntry| {
            std::fs::read_to_string(thread.path().join("status")).unwrap()
        };
        let statuses: String = std::fs::read_dir(&threads).unwrap().flatten().map(read).collect();
        statuses
            .lines()
            .filter(|line| line.contains("ctxt_switches") || line.starts_with("State"))
            .map(String::from)
            .collect()
    };
    support::pty::eventually("rest", || {
        let before = activity();
        terminal.settle() == 0 && activity() == before
    });
    let before = activity();
    assert!(!before.iter().any(|line| line.contains("running")));
    assert_eq!((terminal.settle() + terminal.settle(), activity()), (0, before));
    assert_eq!(terminal.send("~").settle(), 0, "an unchanged frame costs nothing");
}

#[test]
#[ignore = "long"]
fn a_cursor_step_costs_under_a_kilobyte() {
    for subject in ["-p 1", "-r 3 -s 10^30+2 -t 3*10^29+7 -p 1"] {
        let mut terminal = Terminal::open(&format!("apery {subject}"));
        terminal.expect("derived (2(s⁴").settle();
        for key in ["l", "j", "j"] {
            let before = terminal.bytes.len();
            terminal.send(key).until("a frame", |terminal| terminal.bytes.len() > before).settle();
            assert!(
                terminal.bytes.len() - before < 1000,
                "{subject}: {} bytes",
                terminal.bytes.len() - before
            );
        }
    }
}

#[test]
fn a_burst_of_keys_is_coalesced_and_ends_on_the_right_state() {
    let mut terminal = explorer();
    terminal.send(&format!(":s=100\r\t{}", DOWN.repeat(1000))).expect("1001 of 10009");
    terminal.send(&"p".repeat(1000)).expect("p 1000").expect("g₁₀₀₀");
    let expected = support::apery("show -r 3 -s 100 -t 3 -p 1000 --format json").json();
    terminal.expect(expected["frobenius"].as_str().unwrap());
    assert!(terminal.bytes.len() < 200_000, "{} bytes", terminal.bytes.len());
}

#[test]
fn keys_stay_live_during_long_work_and_esc_stops_it() {
    let mut terminal = Terminal::open(LONG_JOB);
    start_long_job(&mut terminal);
    terminal
        .send("?")
        .expect("second route    the same")
        .send("?")
        .expect("The Apéry set")
        .send("\x1b")
        .expect("stopped");
    terminal.send("2").expect("Esc stops").send(":r=3 p=0\r").expect("(s−1)x + (s−1)y − z");
}

#[test]
fn pasted_text_never_runs_as_keys() {
    let mut terminal = explorer();
    terminal.send("\x1b[200~qp\nq\x1b[201~").expect(":qp q").expect("p 0");
    terminal
        .send("\x15\x1b[200~s=18\nt=5 p=1\n\x1b[201~")
        .expect(":s=18 t=5 p=1")
        .expect("p 0")
        .send("\r")
        .expect("197871");
}

/// The parameters of every style code that was written.
fn style_codes(terminal: &Terminal) -> Vec<u8> {
    let text = String::from_utf8_lossy(&terminal.bytes);
    let codes = text.split("\x1b[").filter_map(|rest| rest.split_once('m')).map(|(code, _)| code);
    let codes = codes.filter(|code| code.bytes().all(|byte| byte.is_ascii_digit() || byte == b';'));
    codes
        .flat_map(|code| code.split(';'))
        .map(|parameter| if parameter.is_empty() { 0 } else { parameter.parse().unwrap() })
        .collect()
}

fn tour(mut terminal: Terminal) -> Terminal {
    terminal
        .expect("5842")
        .send("2")
        .expect("Regimes of")
        .send("3")
        .expect("7699")
        .send("1?")
        .expect("second route    the same");
    terminal
}

#[test]
fn it_needs_only_eight_colours_or_none() {
    let coloured = style_codes(&tour(Terminal::open("apery")));
    assert!(coloured.contains(&36) && coloured.iter().all(|code| matches!(code, 0..=7 | 31..=36)));
    let mut command = command("apery");
    command.env("NO_COLOR", "1");
    let plain = style_codes(&tour(Terminal::with(command, 80, 24)));
    assert!(plain.contains(&7) && plain.contains(&1) && plain.iter().all(|code| *code <= 7));
}

#[test]
fn it_is_pure_ascii_by_locale_or_by_flag() {
    let mut posix = command("apery");
    posix.env("LC_ALL", "C");
    for command in [posix, command("apery --ascii")] {
        assert!(tour(Terminal::with(command, 80, 24)).bytes.is_ascii());
    }
}

#[test]
fn a_dumb_terminal_is_pointed_to_show() {
    let mut command = command("apery 6 9 20");
    command.env("TERM", "dumb");
    let mut terminal = Terminal::with(command, 80, 24);
    assert_eq!(terminal.exit().exit_code(), 2);
    assert!(terminal.text().contains("apery show 6 9 20") && !terminal.bytes.contains(&0x1b));
}

#[test]
fn it_survives_any_size_and_key_releases() {
    let mut terminal = explorer();
    for (columns, rows) in [(0, 0), (1, 1), (3, 200), (200, 2), (120, 40)] {
        terminal.resize(columns, rows);
        terminal.settle();
    }
    // A press and its release, as terminals with the kitty protocol report them.
    terminal.send("\x1b[112;1:1u\x1b[112;1:3u").expect("7699").settle();
    assert!(terminal.text().contains("p 1"));
}

#[test]
fn y_sends_the_value_by_osc_52() {
    let mut terminal = explorer();
    terminal.send("\t\ty").expect("sent 5842");
    assert!(String::from_utf8_lossy(&terminal.bytes).contains("\x1b]52;c;NTg0Mg=="));
}

#[test]
fn w_asks_before_it_overwrites_and_finishes_before_quitting() {
    let folder = tempfile::tempdir().unwrap();
    let read = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();
    std::fs::write(folder.path().join("a.csv"), "mine").unwrap();
    let mut command = command("apery 3 5 6");
    command.cwd(folder.path());
    let mut terminal = Terminal::with(command, 80, 24);
    terminal
        .expect("Frobenius")
        .send(":w a.csv\r")
        .expect("Overwrite it?")
        .send("n")
        .expect("not written");
    assert_eq!(read("a.csv"), "mine");
    assert!(terminal.send(":w a.csv\ry:w b.svg\r:w c.json\r:w d.tex\rq").exit().success());
    assert_eq!(read("a.csv"), support::apery("set 3 5 6").ok());
    assert_eq!(read("c.json"), support::apery("show 3 5 6 --format json").ok());
    assert!(read("b.svg").ends_with("</svg>\n") && read("d.tex").contains("\\end{tikzpicture}"));
}

#[test]
fn long_commands_show_progress_on_a_terminal() {
    for (line, sign) in [
        ("audit --up-to 100000", "auditing"),
        ("show 3^40000 2^66000 7^23000 --power 100", "summing"),
        ("derive -r 40 -p 50", "deriving"),
        ("sweep -r 3 -s 2..10^6 -o /dev/null --force", "rows/s"),
    ] {
        let mut terminal = Terminal::open(&format!("apery {line}"));
        terminal.expect(sign).expect("%, ").send("\x03");
        assert!(!terminal.exit().success());
    }
}

#[test]
fn a_long_list_does_not_push_the_invariants_off_the_screen() {
    // The pseudo-Frobenius numbers are 1 to 99.
    let mut terminal = Terminal::open("apery show 100..199");
    terminal.expect("minimal generators").expect("79 lesser ones").expect("Frobenius number");
    assert!(support::apery("show 100..199").ok().contains(" 1, 2, 3, "));
}

#[test]
fn a_terminal_that_draws_ambiguous_characters_wide_gets_ascii() {
    for (answer, is_wide) in [("\x1b[2;11R", true), ("\x1b[2;6R", false)] {
        // The first frame comes before any answer.
        let mut terminal = explorer();
        assert!(terminal.bytes.windows(4).any(|bytes| bytes == b"\x1b[6n"));
        terminal.send(answer).send(":s=18 t=5 p=1\r").expect("197871").settle();
        assert_eq!(terminal.text().is_ascii(), is_wide, "{}", terminal.text());
    }
}

#[test]
fn a_family_opens_whatever_its_name() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let family = |name: &str, step| {
        format!("[[family]]\nname = \"{name}\"\ngenerators = 'n, n+{step}'\nexample = 'n=101'\n")
    };
    let families = [family("Rødseth's", 2), family("mine p=3", 4), family("mine", 6)].concat();
    std::fs::write(&file, format!("version = 2\n{families}")).unwrap();
    let mut terminal = Terminal::open(&format!("apery --claims {}", file.path().display()));
    terminal.expect("103").send("fj\r").expect("105").send("fk\r").expect("103");
    terminal.send(":mine p=3 n=201\r").expect("205").send(":Rødseth's n=301\r").expect("303");
}
