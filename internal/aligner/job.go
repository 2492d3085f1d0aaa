package aligner

import (
	"context"
	"sync"

	"github.com/seqtile/seqtile/internal/base/parallel"
	"github.com/seqtile/seqtile/internal/chaining"
	"github.com/seqtile/seqtile/internal/dp"
	"github.com/seqtile/seqtile/internal/index/packed"
	"github.com/seqtile/seqtile/internal/index/seed"
	"github.com/seqtile/seqtile/internal/repeats"
	"github.com/seqtile/seqtile/match"
	"github.com/seqtile/seqtile/sequence"
)

// A job is a pair of genomes, perhaps mirrored from the caller's.
type job struct {
	sides [2]side
	orientation
	alphabet sequence.Alphabet
	strand   sequence.Strand
	seeding  repeats.Seeding
	// mustHold is the length of a match that every alignment holds, if the user has raised it.
	mustHold int
	workers  []*worker

	// divergence is the share of different columns among the anchors, and gc that of C and G in the genomes.
	divergence, gc float64
	scores         dp.Scores
	model
}

func newJob(ref, query *packed.Genome, o orientation, opts match.Options) *job {
	if o.mirrored {
		ref, query = query, ref
	}
	j := &job{
		sides: [2]side{newSide(ref), newSide(query)}, orientation: o, alphabet: packed.Wrap[sequence.Genome](ref).Alphabet(),
		strand: opts.Strand, seeding: repeats.SeedingFor(ref, query), workers: make([]*worker, parallel.Threads(opts.Threads)),
	}
	if opts.MinLength > seed.DefaultMinLength(j.alphabet) {
		j.mustHold = opts.MinLength
	}
	return j
}

func (j *job) use(s dp.Scores) {
	j.scores, j.model = s, newModel(s, j.alphabet)
}

// grouped reports whether anchors can pair residues that are not identical.
func (j *job) grouped() bool { return j.sides[onRef].Scheme.Groups != nil }

// A worker is one thread's memory.
type worker struct {
	*job
	aligner dp.Aligner
	buffers [2][]byte
	columns dp.Cigar
	simple  simpleFinder
	compass repeats.Compass
	chainer chaining.Chainer
	seeds   seedTable
	hits    hits
	pairs   []seedPair
}

// idleWorkers spare each pair of a collection of genes the cost of new memory.
var idleWorkers = sync.Pool{New: func() any { return new(worker) }}

func (j *job) worker(thread int) *worker {
	if j.workers[thread] == nil {
		w, _ := idleWorkers.Get().(*worker)
		w.job, w.aligner.Scoring, j.workers[thread] = j, &j.Scoring, w
	}
	return j.workers[thread]
}

func (j *job) release() {
	for _, w := range j.workers {
		if w != nil {
			w.job, w.aligner.Scoring = nil, nil
			idleWorkers.Put(w)
		}
	}
}

// each does n things on all threads, a batch at a time.
func (j *job) each(ctx context.Context, n, batch int, do func(w *worker, i int)) error {
	return parallel.For(ctx, len(j.workers), (n+batch-1)/batch, func(thread, task int) error {
		for w, i := j.worker(thread), task*batch; i < min(n, (task+1)*batch); i++ {
			do(w, i)
		}
		return nil
	})
}

// piecesPerBatch is enough work to be worth waking a thread.
const piecesPerBatch = 16

// codes returns the residues of a span, read away from the given end. They are valid until the next call.
func (w *worker) codes(s span, from end) (ref, query []byte) {
	for x := range w.sides {
		w.buffers[x] = w.sides[x].appendCodes(w.buffers[x][:0], s[x], from == tail)
	}
	return w.buffers[onRef], w.buffers[onQuery]
}

// beyond returns so many residues of each side past one end of a span, from the inside out.
func (w *worker) beyond(s span, e end, n lengths) (ref, query []byte) {
	return w.codes(s.past(e, n), e.other())
}
