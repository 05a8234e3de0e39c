package cluster

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"time"

	"github.com/klauspost/compress/s2"
	"github.com/nats-io/nats.go"
)

// The names on the server. A prefix is followed by a job's ID.
const (
	queueName  = "IRISGP"
	bucketName = "IRISGP"

	announceSubject = "irisgp.jobs"
	answerPrefix    = "irisgp.workers."
	queueSubjects   = "irisgp.queue.>"
	labelHeader     = "Irisgp-Label"
)

// A lane is one direction of a job's traffic on the queue.
type lane string

const (
	taskLane   lane = "task"
	resultLane lane = "result"
)

func (n lane) subject(job string) string  { return "irisgp.queue." + job + "." + string(n) }
func (n lane) consumer(job string) string { return job + "-" + string(n) }

const (
	// keepFor is how long the server keeps what a killed coordinator left behind.
	keepFor = time.Hour
	// maxPart is the most bytes of a body that go in one message, and maxBody the
	// size of the largest body, before compression.
	maxPart = 64 << 10
	maxBody = 1 << 30
	// maxReason bounds the text of a refusal or a failure, in characters.
	maxReason = 4000
)

// An announcement says that a job wants workers, or has ended.
type announcement struct {
	Job     string `json:"job"`
	Name    string `json:"name"`
	Version string `json:"version"`
	Ended   bool   `json:"ended,omitempty"`
	// Parts is the number of parts of the stored job.
	Parts int `json:"parts,omitempty"`
}

// object returns where the job is stored.
func (a announcement) object() object { return object{a.Job + ".JOB", a.Parts} }

var jobID = regexp.MustCompile(`^[A-Z0-9]{1,64}$`)

func parseAnnouncement(data []byte) (a announcement, ok bool) {
	err := json.Unmarshal(data, &a)
	return a, err == nil && jobID.MatchString(a.Job)
}

// An answer is a worker's reply to an announcement.
type answer struct {
	ID      string `json:"id"`
	Name    string `json:"name"`
	Version string `json:"version"`
	Refusal string `json:"refusal,omitempty"`
	Leaving bool   `json:"leaving,omitempty"`
}

// tell publishes a message that is repeated, or whose loss only costs time.
func tell[T announcement | answer](l *link, subject string, message T) {
	if data, err := json.Marshal(message); err == nil {
		_ = l.conn.Publish(subject, data)
	}
}

// A label says what a task or a result is.
type label struct {
	Batch int `json:"batch"`
	Index int `json:"index"`
	// Object is the body in the store, if the message does not hold it.
	Object object `json:"object,omitzero"`
	// Failure is a worker's name and why it could not do the task.
	Failure string `json:"failure,omitempty"`
}

func parseLabel(header nats.Header) (lab label, ok bool) {
	err := json.Unmarshal([]byte(header.Get(labelHeader)), &lab)
	return lab, err == nil && lab.Index >= 0
}

// errDamaged marks a body that no further try will bring.
var errDamaged = errors.New("the message is damaged, or its body is gone")

func checkSize(what string, body []byte) error {
	if len(body) > maxBody {
		return fmt.Errorf("%s takes %d MiB, and at most %d can be sent", what, len(body)>>20, maxBody>>20)
	}
	return nil
}

func unpack(packed []byte) ([]byte, error) {
	if n, err := s2.DecodedLen(packed); err != nil || n > maxBody {
		return nil, errDamaged
	}
	body, err := s2.Decode(nil, packed)
	if err != nil {
		return nil, errDamaged
	}
	return body, nil
}
