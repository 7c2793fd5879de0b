package pipeline

import (
	"encoding/json"

	"github.com/polemark/polemark/pipeline/internal/store"
)

// decisionsFile is a record, not a cache: it holds what the instructor decided in earlier runs.
const decisionsFile = store.StateDir + "/decisions.json"

type storedDecisions struct {
	Format    int      `json:"format"`
	Rulings   []ruling `json:"rulings"`
	Overrides []pin    `json:"overrides"`
}

// recallDecisions reads the record, and takes up what has since been typed in the workbook.
func (g *grading) recallDecisions() error {
	var stored storedDecisions
	data, err := g.folder.Read(decisionsFile)
	if err != nil || json.Unmarshal(data, &stored) != nil {
		stored = storedDecisions{}
	}
	g.overrides.recall(stored.Overrides)
	g.rulings = rulings{}
	for _, r := range stored.Rulings {
		g.rulings.add(r)
	}

	book, edited, err := g.folder.Watch(workbookFile)
	// The workbook prints the rulings in force, so it also restores a record that is lost or out of date.
	if lost := g.folder.Has(decisionsFile) && !g.folder.Intact(decisionsFile); err != nil || book == nil || !edited && !lost {
		return err
	}
	return g.takeUp(book)
}

// stageDecisions stages the record, once there has been anything to record.
func (m *markingRun) stageDecisions() error {
	stored := storedDecisions{store.Format, m.rulings.inForce(), m.overrides.settle(m.students, &m.notices)}
	if data, _ := m.folder.Read(decisionsFile); len(stored.Rulings)+len(stored.Overrides) == 0 && data == nil && !m.folder.Has(decisionsFile) {
		return nil
	}
	data, err := json.MarshalIndent(stored, "", " ")
	if err != nil {
		return err
	}
	return m.folder.Put(decisionsFile, "", data, nil)
}
