GOLANGCI_VERSION := v2.15.0
GOLANGCI := bin/tools/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
FUZZTIME ?= 30s
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

.PHONY: build test lint fuzz bench dist

build:
	CGO_ENABLED=0 go build -o bin/ ./cmd/evolve

test:
	go test ./...

lint: $(GOLANGCI)
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	$(GOLANGCI) run ./...
	go vet ./...
	cd bench/lua && ../../$(GOLANGCI) run ./... && go vet ./...

$(GOLANGCI):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)

# Runs every fuzz target in turn, for FUZZTIME each.
fuzz:
	@set -e; grep -r --include='*_test.go' -o '^func Fuzz[A-Za-z0-9_]*' . | while IFS=': ' read -r file _ target; do \
		echo "$$target in $$(dirname $$file)"; \
		go test "$$(dirname $$file)" -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 100x; \
	done

bench:
	go test ./bench -run '^$$' -bench . -benchtime 1x -timeout 2h
	cd bench/lua && go test -run '^$$' -bench . -benchtime 10x

dist:
	@set -e; for platform in $(PLATFORMS); do \
		name=evolve-$${platform%/*}-$${platform#*/}; echo "dist/$$name.tar.gz"; \
		CGO_ENABLED=0 GOOS=$${platform%/*} GOARCH=$${platform#*/} go build -trimpath -o dist/$$name/ ./cmd/evolve; \
		cp README.md LICENSE dist/$$name/; tar -C dist -czf dist/$$name.tar.gz $$name; rm -r dist/$$name; \
	done
