package rundir

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"fmt"
	"time"

	"github.com/rogpeppe/go-internal/robustio"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/interp"
)

// A checkpoint file is the magic text, the version as four big-endian bytes, a
// [Checkpoint] in gob encoding, and the SHA-256 of all that.
const (
	magic             = "irisgp checkpoint\n"
	checkpointVersion = 1
	headerSize        = len(magic) + 4
)

// A Checkpoint is a run between two generations. Its field names are stored.
type Checkpoint struct {
	// Release is the one that started the run, or empty if it was not recorded.
	Release string
	// Experiment is the resolved experiment that the run was started with.
	Experiment []byte
	// Cases is the SHA-256 of the cases file.
	Cases [sha256.Size]byte
	// Search is the saved search.
	Search []byte
	// Provisional is the program to report while the search has none, or nil.
	Provisional *evolve.Champion[interp.Gene]
	// Original is the start, if it is the specification, or nil.
	Original *Original
	// Elapsed is the time spent so far, and FitAfter the time when a program
	// first fitted every training and validation case.
	Elapsed, FitAfter time.Duration
	// History is the length in bytes of the history up to here. Only earlier
	// releases read it.
	History int64
}

func (c *Checkpoint) encode() ([]byte, error) {
	data := bytes.NewBuffer(binary.BigEndian.AppendUint32([]byte(magic), checkpointVersion))
	if err := gob.NewEncoder(data).Encode(c); err != nil {
		return nil, err
	}
	sum := sha256.Sum256(data.Bytes())
	return append(data.Bytes(), sum[:]...), nil
}

var errNewer = errors.New("was written by a newer release")

func decodeCheckpoint(data []byte) (*Checkpoint, error) {
	end := len(data) - sha256.Size
	if end < headerSize || !bytes.HasPrefix(data, []byte(magic)) {
		return nil, errors.New("is cut short, or is no checkpoint")
	}
	if sha256.Sum256(data[:end]) != [sha256.Size]byte(data[end:]) {
		return nil, errors.New("is damaged (its checksum is wrong)")
	}
	if version := binary.BigEndian.Uint32(data[len(magic):]); version != checkpointVersion {
		return nil, fmt.Errorf("%w (it has version %d, and this one reads version %d)", errNewer, version, checkpointVersion)
	}
	c := new(Checkpoint)
	if err := gob.NewDecoder(bytes.NewReader(data[headerSize:end])).Decode(c); err != nil {
		return nil, fmt.Errorf("cannot be decoded (%w)", err)
	}
	return c, nil
}

// SaveCheckpoint makes c the latest checkpoint, and the latest the one before.
// Neither is touched until c is whole on the disk.
func (d *Dir) SaveCheckpoint(c *Checkpoint) error {
	data, err := c.encode()
	if err != nil {
		return err
	}
	if err := d.Write(nextFile, data); err != nil {
		return err
	}
	if !d.damaged && exists(d.File(checkpointFile)) {
		if err := robustio.Rename(d.File(checkpointFile), d.File(previousFile)); err != nil {
			return d.failed(previousFile, err)
		}
	}
	if err := robustio.Rename(d.File(nextFile), d.File(checkpointFile)); err != nil {
		return d.failed(checkpointFile, err)
	}
	d.damaged = false
	return nil
}

// LoadCheckpoint returns the latest checkpoint or, with a warning that says
// why, the one before.
func (d *Dir) LoadCheckpoint() (c *Checkpoint, warning string, err error) {
	c, latest := d.readCheckpoint(checkpointFile)
	if latest == nil {
		return c, "", nil
	}
	if errors.Is(latest, errNewer) {
		return nil, "", latest
	}
	c, before := d.readCheckpoint(previousFile)
	if before != nil {
		return nil, "", fmt.Errorf("the run has no usable checkpoint: %w, and %w", latest, before)
	}
	d.damaged = true
	return c, fmt.Sprintf("%v; falling back to the previous checkpoint, %s", latest, previousFile), nil
}

func (d *Dir) readCheckpoint(name string) (*Checkpoint, error) {
	data, err := robustio.ReadFile(d.File(name))
	if err != nil {
		return nil, fmt.Errorf("%s cannot be read (%s)", d.File(name), fault.Reason(err))
	}
	c, err := decodeCheckpoint(data)
	if err != nil {
		return nil, fmt.Errorf("%s %w", d.File(name), err)
	}
	return c, nil
}
