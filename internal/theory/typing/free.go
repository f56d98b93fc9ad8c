package typing

// branchVariables are those that the translation of a case's branches reads and does not bind.
func (e *expr) branchVariables() []*variable {
	if e.outer != nil {
		return e.outer
	}
	found := freeVariables{list: []*variable{}, met: map[*variable]bool{}}
	for _, b := range e.branches {
		found.bind(b.fields...)
		found.walk(b.body)
	}
	e.outer = found.list
	return e.outer
}

// freeVariables needs no scopes, since each binder has variables of its own.
type freeVariables struct {
	list []*variable
	met  map[*variable]bool
}

func (f *freeVariables) bind(xs ...*variable) {
	for _, x := range xs {
		f.met[x] = true
	}
}

func (f *freeVariables) use(xs ...*variable) {
	for _, x := range xs {
		if !f.met[x] {
			f.met[x], f.list = true, append(f.list, x)
		}
	}
}

func (f *freeVariables) walk(e *expr) {
	switch e.shape {
	case varExpr:
		f.use(e.variable)
	case funExpr, letrecExpr, letExpr, bindExpr:
		f.bind(e.variable)
		f.bind(e.params...)
	case caseExpr:
		f.use(e.branchVariables()...)
	}
	if e.shape != annotatedExpr {
		for _, arg := range e.args {
			f.walk(arg)
		}
	}
	if e.body != nil {
		f.walk(e.body)
	}
}
