# Each target is a go command or two; "make" alone builds ./horario.

FUZZTIME ?= 30s
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null)

.PHONY: build test race lint types api fuzz bench dist clean compare-fet compare-xhstt

build:
	CGO_ENABLED=0 go build ./cmd/horario

test:
	go test ./...

# The packages in which goroutines share something, less the long tests that start no goroutine which another does not.
race:
	CGO_ENABLED=1 go test -race -short -skip 'KnownOptima|OnlyASAT|AWishNever|PartialLeaves|OutsideSolversAgree' \
		./maxsat/... ./solve/... ./internal/search/board/... ./internal/search/outside/... ./internal/fileio/atomicfile/... ./internal/app/...

lint:
	go vet ./...
	golangci-lint run ./...

# The types of the app's browser code. Nothing else needs Node.js.
types:
	cd internal/app && npm ci --silent --no-audit --no-fund && npm run --silent check

# The public packages against the first release's.
api:
	scripts/check-api.sh

# Every fuzz target in turn, for FUZZTIME each.
fuzz:
	scripts/fuzz.sh $(FUZZTIME)

# For example: make bench BENCH='--seeds 3 --no-clasp "contract-*"'. BENCH=--help lists the flags.
bench: build
	go run ./scripts/bench $(BENCH)

# Archives and their checksums, in dist/. TARGETS='linux/amd64' builds just those.
dist:
	go run ./scripts/dist --version '$(VERSION)' $(TARGETS)

clean:
	rm -rf horario horario.exe dist

# Needs fet-cl and its examples. For example: make compare-fet COMPARE='--every 3 Brazil'. COMPARE=--help lists the flags.
compare-fet: build
	go run ./scripts/fetcompare $(COMPARE)

# For example: make compare-xhstt COMPARE='--time 10s --seeds 1 ^FI-'. COMPARE=--help lists the flags.
compare-xhstt: build
	go run ./scripts/xhsttcompare $(COMPARE)
