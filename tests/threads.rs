//! When the library starts threads, and that they keep out of the caller's way. One test, since the setting and the
//! count of threads belong to the whole process.

use std::cell::Cell;
use std::sync::{LazyLock, Mutex};
use std::thread;

use quorem::limbs;
use rayon::prelude::*;

/// Long enough for every backend to share its transforms among threads.
const LEN: usize = 150_000;

/// Divides B^2n − 1 by B^n − 2, which gives B^n + 2 and leaves 3.
fn divide() {
    static OPERANDS: LazyLock<[Vec<u64>; 2]> =
        LazyLock::new(|| [vec![u64::MAX; 2 * LEN], (0..LEN).map(|index| u64::MAX - u64::from(index == 0)).collect()]);
    let (mut q, mut r) = (vec![0; LEN + 1], vec![0; LEN]);
    limbs::div_rem(&mut q, &mut r, &OPERANDS[0], &OPERANDS[1]).unwrap();
    assert_eq!((q[0], q[LEN], r[0]), (2, 1, 3));
    assert!(q[1..LEN].iter().chain(&r[1..]).all(|&limb| limb == 0));
}

/// The standard library numbers threads in turn.
fn threads_started_by(work: impl FnOnce()) -> u64 {
    let next_number = || {
        let id = format!("{:?}", thread::spawn(|| thread::current().id()).join().unwrap());
        id.trim_matches(|c: char| !c.is_ascii_digit()).parse::<u64>().unwrap()
    };
    let before = next_number();
    work();
    next_number() - before - 1
}

fn threads_start_only_when_asked_for() {
    if !cfg!(feature = "parallel") {
        assert_eq!((quorem::threads(), threads_started_by(divide)), (1, 0));
    }
    quorem::set_threads(2);
    assert!(threads_started_by(divide) > 0);
    quorem::set_threads(1);
    assert_eq!(threads_started_by(divide), 0);
}

/// A task that ran inside another's division would deadlock on the lock, or find a `RefCell` borrowed. The flag turns
/// either into a plain failure.
fn the_callers_other_tasks_never_run_inside_a_call() {
    thread_local!(static DIVIDING: Cell<bool> = const { Cell::new(false) });
    let lock = Mutex::new(());
    let task = |index: usize| {
        assert!(!DIVIDING.get(), "task {index} ran inside a division");
        if index.is_multiple_of(8) {
            let _held = index.is_multiple_of(16).then(|| lock.lock().unwrap());
            DIVIDING.set(true);
            divide();
            DIVIDING.set(false);
        }
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(8).build().unwrap();
    pool.install(|| (0..48).into_par_iter().with_max_len(1).for_each(task));
}

/// The parent has used its threads, and is in the middle of another division.
#[cfg(target_os = "linux")]
fn a_forked_child_divides() {
    thread::scope(|scope| {
        scope.spawn(divide);
        match fork::fork().unwrap() {
            fork::Fork::Child => std::process::exit(std::panic::catch_unwind(divide).is_err().into()),
            fork::Fork::Parent(child) => assert_eq!(fork::waitpid(child).unwrap(), 0),
        }
    });
}

/// Runs this test again under a limit of one process. The limit does not bind root, who therefore becomes nobody; and
/// the program is passed as an open file, since nobody may be barred from its folder.
#[cfg(target_os = "linux")]
fn a_process_that_can_start_no_thread_divides() {
    use std::os::unix::{fs::MetadataExt, process::CommandExt};

    let mut shell = std::process::Command::new("bash");
    shell.args(["-c", "ulimit -u 1 && exec /proc/self/fd/0 --test-threads 1"]).env(LIMITED, "1").current_dir("/");
    if std::fs::metadata("/proc/self").unwrap().uid() == 0 {
        shell.uid(65534);
    }
    let output = shell.stdin(std::fs::File::open(std::env::current_exe().unwrap()).unwrap()).output().unwrap();
    assert!(output.status.success() && String::from_utf8_lossy(&output.stdout).contains("1 passed"), "{output:?}");
}

const LIMITED: &str = "QUOREM_TEST_NO_THREADS";

#[test]
fn threads_are_asked_for_private_and_dispensable() {
    if std::env::var_os(LIMITED).is_some() {
        assert!(thread::Builder::new().spawn(|| ()).is_err(), "the limit does not hold");
        quorem::set_threads(8);
        return divide();
    }
    threads_start_only_when_asked_for();
    for count in [1, 4] {
        quorem::set_threads(count);
        the_callers_other_tasks_never_run_inside_a_call();
        #[cfg(target_os = "linux")]
        a_forked_child_divides();
    }
    #[cfg(target_os = "linux")]
    a_process_that_can_start_no_thread_divides();
}
