package problems

import "sync"

// memoSize bounds a memo. Past it values are computed each time, which costs time and changes no result.
const memoSize = 2048

// memo computes a value once for each key, however many workers ask at the same time.
type memo[V any] struct {
	mu     sync.Mutex
	values map[string]func() V
}

func (m *memo[V]) get(key string, compute func() V) V {
	m.mu.Lock()
	value, known := m.values[key]
	if !known {
		if value = compute; len(m.values) < memoSize {
			if m.values == nil {
				m.values = map[string]func() V{}
			}
			value = sync.OnceValue(compute)
			m.values[key] = value
		}
	}
	m.mu.Unlock()
	return value()
}
