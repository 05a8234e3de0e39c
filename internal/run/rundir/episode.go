package rundir

import (
	"bytes"
	"encoding/json"
	"errors"
	"io/fs"
	"os"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
)

// EpisodeFile says how the best program plays, so that a run can be drawn and exported without its world.
const EpisodeFile = "episode.json"

const episodeVersion = 1

type storedRecord struct {
	Version int `json:"version"`
	// Generations is the age of the run at the time.
	Generations int64            `json:"generations"`
	Endings     []episode.Ending `json:"endings"`
	Start       int              `json:"start"`
	Calls       []storedCase     `json:"calls"`
	Losses      []float64        `json:"losses"`
}

// SaveEpisode stores the record of the best program after so many generations, a call a line.
func (d *Dir) SaveEpisode(r *episode.Record, generations int64) error {
	data, err := json.Marshal(storedRecord{episodeVersion, generations, r.Endings, r.Start, each(r.Calls, storeCase), r.Losses})
	if err != nil {
		return err
	}
	return d.Write(EpisodeFile, append(bytes.ReplaceAll(data, []byte(`{"in"`), []byte("\n"+`{"in"`)), '\n'))
}

// LoadEpisode returns the record that was stored after so many generations, or nil if there is none.
func (d *Dir) LoadEpisode(rules episode.Rules, generations int64) (*episode.Record, error) {
	path := d.File(EpisodeFile)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var stored storedRecord
	if err == nil {
		err = json.Unmarshal(data, &stored)
	}
	if err != nil {
		return nil, fault.At(path, "%s", fault.Reason(err))
	}
	if stored.Version != episodeVersion {
		return nil, fault.At(path, "this release reads version %d, not %d", episodeVersion, stored.Version)
	}
	if stored.Generations != generations {
		return nil, nil
	}
	r := &episode.Record{Endings: stored.Endings, Start: stored.Start, Calls: each(stored.Calls, loadCase), Losses: stored.Losses}
	if !r.Keeps(rules) {
		return nil, fault.At(path, "this is no episode of the run's world")
	}
	return r, nil
}
