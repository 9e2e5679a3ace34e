//go:build system && linux

package test

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"fairspread/internal/fixture"
)

// slurmConf is one node that listens on loopback only. The partition "closed" accepts jobs and starts none.
const slurmConf = `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=%[2]d
SlurmdPort=%[3]d
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=%[1]s/munge.socket
StateSaveLocation=%[1]s
SlurmdSpoolDir=%[1]s/spool
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MessageTimeout=2
%[4]s
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4 RealMemory=4000
PartitionName=main Nodes=ALL Default=YES
PartitionName=closed Nodes=ALL State=DOWN
`

func freePort(t *testing.T) int {
	listener := fixture.Must(new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0"))(t)
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

// startSlurm starts a private Slurm for one test, and returns its SLURM_CONF setting.
func startSlurm(t *testing.T, limits string) string {
	need(t, "slurmctld")
	if os.Geteuid() != 0 {
		t.Skip("a private Slurm has to run as root")
	}
	dir := fixture.Must(os.MkdirTemp("", "slurm"))(t) // a socket's path must be short
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	conf, key := filepath.Join(dir, "slurm.conf"), filepath.Join(dir, "munge.key")
	fixture.Must(0, os.WriteFile(conf, fmt.Appendf(nil, slurmConf, dir, freePort(t), freePort(t), limits), 0o644))(t)
	fixture.Must(0, os.WriteFile(key, []byte(rand.Text()+rand.Text()), 0o600))(t)
	fixture.Must(0, os.Mkdir(filepath.Join(dir, "spool"), 0o755))(t)
	setting := "SLURM_CONF=" + conf
	for _, daemon := range [][]string{
		{"munged", "--foreground", "--force", "--key-file=" + key, "--socket=" + dir + "/munge.socket", "--pid-file=" + dir + "/munged.pid", "--seed-file=" + dir + "/munge.seed"},
		{"slurmctld", "-D"},
		{"slurmd", "-D", "-N", "localhost"},
	} {
		command := exec.CommandContext(t.Context(), daemon[0], daemon[1:]...)
		command.Env, command.WaitDelay = append(os.Environ(), setting), 5*time.Second
		command.Cancel = func() error { return command.Process.Signal(syscall.SIGTERM) }
		fixture.Must(0, command.Start())(t)
		t.Cleanup(func() { _ = command.Wait() })
		time.Sleep(500 * time.Millisecond)
	}
	for range 60 {
		if state, _ := exec.CommandContext(t.Context(), "env", setting, "sinfo", "--noheader", "--partition=main", "--format=%t").Output(); strings.TrimSpace(string(state)) == "idle" {
			return setting
		}
		time.Sleep(time.Second)
	}
	t.Fatal("Slurm did not come up")
	return ""
}

func TestSystemSlurm(t *testing.T) {
	for dir, limits := range map[string]string{"plain": "", "commands": "", "awkward": "MaxArraySize=4"} {
		t.Run(dir, func(t *testing.T) {
			t.Parallel()
			scripts(t, "testdata/slurm/"+dir, startSlurm(t, limits), "TESTDATA="+filepath.Join(root, "test", "testdata"))
		})
	}
}
