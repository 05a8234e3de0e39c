GOLANGCI_VERSION := v2.15.0
GOLANGCI := bin/tools/golangci-lint-$(GOLANGCI_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
APIDIFF := bin/tools/apidiff-$(APIDIFF_VERSION)/apidiff
FUZZTIME ?= 30s
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64
DIST ?= dist
PYTHON ?= python3

.PHONY: build test lint lint-python api fuzz bench schema dist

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

# Checks every Python file.
lint-python:
	ruff check
	ruff format --check
	mypy .

# Compares the public API with the release's. apidiff succeeds whatever it finds,
# so it is its report that decides.
api: $(APIDIFF)
	@changes=$$($(APIDIFF) -m -incompatible .ci/released-api.zip $$(go list -m)) || exit 1; \
	test -z "$$changes" || { echo "incompatible with the release:"; echo "$$changes"; exit 1; }

$(APIDIFF):
	GOBIN="$(CURDIR)/$(@D)" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

# Runs every fuzz target in turn, for FUZZTIME each.
fuzz:
	@set -e; grep -r --include='*_test.go' -o '^func Fuzz[A-Za-z0-9_]*' . | while IFS=': ' read -r file _ target; do \
		echo "$$target in $$(dirname $$file)"; \
		go test "$$(dirname $$file)" -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 100x; \
	done

bench:
	go test ./bench -run '^$$' -bench . -benchtime 1x -timeout 2h
	cd bench/lua && go test -run '^$$' -bench . -benchtime 10x

# Brings the committed schema up to date with the experiment's keys and their manual.
schema:
	go run ./cmd/evolve schema -o docs/experiment.schema.json

# Builds an archive and a wheel for each of PLATFORMS, and their checksums. It needs tar, zip and Python 3.11.
dist:
	@mkdir -p "$(DIST)" && rm -rf "$(DIST)"/evolve-* "$(DIST)"/irisgp-*.whl "$(DIST)/SHA256SUMS"
	@set -e; for platform in $(PLATFORMS); do \
		os=$${platform%/*}; name=evolve-$$os-$${platform#*/}; folder="$(DIST)/$$name"; \
		CGO_ENABLED=0 GOOS=$$os GOARCH=$${platform#*/} go build -trimpath -ldflags=-s -o "$$folder/" ./cmd/evolve; \
		$(PYTHON) python/build_wheel.py $$platform "$$folder"/evolve* "$(DIST)"; \
		cp -R README.md LICENSE docs configs "$$folder"; rm -f "$$folder"/*/*.go; \
		mkdir "$$folder/runs"; cp runs/README.md "$$folder/runs"; \
		if [ $$os = windows ]; then (cd "$(DIST)" && zip -qr $$name.zip $$name); \
		else tar -C "$(DIST)" -czf "$$folder.tar.gz" $$name; fi; \
		rm -r "$$folder"; ls "$$folder".*; \
	done
	@cd "$(DIST)" && $(if $(shell command -v sha256sum),sha256sum,shasum -a 256) evolve-* irisgp-*.whl > SHA256SUMS
