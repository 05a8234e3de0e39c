package fitness

// inputs counts the inputs of a case, in which a list is its length followed by
// its elements. It returns -1 if the numbers do not make up the task's lists.
func (t Task) inputs(c Case) int {
	rest := c.In
	for _, list := range t.Lists {
		if len(rest) == 0 {
			return -1
		}
		length, whole := rest[0].Uint64()
		if rest = rest[1:]; !list {
			continue
		}
		if !whole || length > uint64(len(rest)) {
			return -1
		}
		rest = rest[length:]
	}
	return len(t.Lists) + len(rest)
}
