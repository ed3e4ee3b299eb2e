//! The dashboard over a real SSH connection, to a server of the test's own on loopback.

use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::process::{Child, Command, Stdio};

use rustix::process::Signal;

use super::pty::{Terminal, command};
use super::terminal::{EDIT, expect_gone, expect_work_back, signal};
use crate::support::{Lab, PROGRAM, children, wait_for};

struct Server {
    process: Child,
    port: u16,
}

impl Server {
    /// Accepts only the throwaway key `client_key` in the lab's folder.
    fn start(lab: &Lab) -> Self {
        for key in ["host_key", "client_key"] {
            let made = Command::new("ssh-keygen")
                .args(["-q", "-t", "ed25519", "-N", "", "-f"])
                .arg(lab.path(key))
                .status();
            assert!(made.unwrap().success());
        }
        let port = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap().local_addr().unwrap().port();
        let folder = lab.folder().display();
        let settings = format!(
            "ListenAddress 127.0.0.1:{port}\nHostKey {folder}/host_key\nAuthorizedKeysFile {folder}/client_key.pub\n\
             AuthenticationMethods publickey\nPidFile none\nStrictModes no\nUsePAM no\n"
        );
        lab.write("sshd_config", settings);
        lab.write("known_hosts", format!("[127.0.0.1]:{port} {}", lab.read("host_key.pub")));
        // Run as root, sshd insists on this folder, which its service makes at boot.
        let _ = std::fs::create_dir("/run/sshd");
        let mut sshd = Command::new("/usr/sbin/sshd");
        let process =
            sshd.args(["-D", "-e", "-f"]).arg(lab.path("sshd_config")).stdin(Stdio::null()).spawn().unwrap();
        let mut server = Self { process, port };
        wait_for("sshd to listen", || {
            assert!(server.process.try_wait().unwrap().is_none(), "sshd did not start");
            TcpStream::connect((Ipv4Addr::LOCALHOST, port)).ok()
        });
        server
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
#[ignore = "needs sshd"]
fn a_cut_connection_ends_the_program_and_its_workers_and_the_work_comes_back() {
    let lab = Lab::new();
    let server = Server::start(&lab);
    let variables = lab.environment().map(|(name, value)| format!("{name}='{}'", value.display())).join(" ");
    let remote = format!("echo $$ > '{}'; exec env {variables} '{PROGRAM}'", lab.path("pid").display());
    let port = server.port.to_string();
    let options = ["-tt", "-F", "none", "-i", "client_key", "-p", &port];
    let checks = [
        "-oIdentitiesOnly=yes",
        "-oIdentityAgent=none",
        "-oBatchMode=yes",
        "-oUserKnownHostsFile=known_hosts",
    ];
    let mut terminal =
        Terminal::start(command(&lab, "ssh", &[&options[..], &checks, &["127.0.0.1", &remote]].concat()));
    terminal.expect("RMSE").send(EDIT).expect("0.777 *");

    let dashboard: u32 = lab.read("pid").trim().parse().unwrap();
    let workers = children(dashboard);
    signal(terminal.pid(), Signal::KILL);
    expect_gone(&[dashboard]);
    expect_gone(&workers);
    expect_work_back(&lab);
}
