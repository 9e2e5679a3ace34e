# The real data is taken from MIRROR if that exists, and is otherwise downloaded.
MIRROR ?= $(or $(FAIRSPREAD_MIRROR),$(wildcard ../shared/datasets))
# More flags for `fairspread run` or `verify`, as in: make paper FLAGS="--offline -j 1"
FLAGS ?=
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unknown)
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
LINT_VERSION := v2.15.0
APIDIFF_VERSION := v0.0.0-20261121134650-e1094eeca1b5
# The last release, whose exported API must keep working.
RELEASE := 51fe8c2

export CGO_ENABLED := 0
STUDY_FLAGS = $(if $(MIRROR),--mirror "$(MIRROR)") $(FLAGS)
LINT := bin/golangci-lint-$(LINT_VERSION)/golangci-lint
APIDIFF := $(CURDIR)/bin/apidiff-$(APIDIFF_VERSION)/apidiff

.PHONY: demo paper verify frontier open-problems own-method build test test-system lint api fuzz bench dist

demo: build
	test -f demo/paper.toml || bin/fairspread init demo
	bin/fairspread run demo/paper.toml $(FLAGS)

paper: build
	bin/fairspread run $(STUDY_FLAGS)

verify: build
	bin/fairspread verify $(STUDY_FLAGS)
	bin/fairspread verify examples/open-problems $(STUDY_FLAGS)

open-problems: build
	bin/fairspread run examples/open-problems $(STUDY_FLAGS)

own-method: build
	bin/fairspread run examples/own-method --allow-commands $(FLAGS)

# Frontier against FIMH under all three processes.
frontier: build
	bin/fairspread run --only table/frontier-all --out frontier $(STUDY_FLAGS)
	cat frontier/tables/frontier-all.md

build:
	go build -trimpath -o bin/fairspread .

# The tests of the program come first, so that the others run while those wait. CI vets all code on its own.
# Linking and testing spend much of their time collecting garbage, so they get more memory.
test:
	GOGC=400 go test -trimpath -vet=off ./test ./...

# The tests that need Chromium, QEMU, Slurm or minutes. .ci/run installs what they need.
test-system:
	go test -trimpath -tags system -count 1 -timeout 25m -v -run 'System|AWarmRunEquals' ./test ./engine/ceiling ./engine/method ./engine/method/frontier ./engine/method/welfare

lint: $(LINT)
	$(LINT) run ./...

$(LINT):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

api: $(APIDIFF)
	rm -rf bin/_release && mkdir -p bin/_release && git archive $(RELEASE) | tar -x -C bin/_release
	cd bin/_release && $(APIDIFF) -m -w ../release.api fairspread
	rm -r bin/_release
	$(APIDIFF) -m -incompatible bin/release.api fairspread >bin/api-changes.txt 2>bin/api.log || { cat bin/api.log; exit 1; }
	! grep . bin/api-changes.txt

$(APIDIFF):
	GOBIN="$(@D)" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

FUZZTIME ?= 2m
fuzz:
	for package in ./datasets ./pipeline/study ./report/notebook ./report/scorecard; do \
		for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
			go test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) $$package || exit; \
		done; \
	done

bench:
	go test -trimpath -run '^$$' -bench . -benchtime 5x ./engine/score ./engine/model
	FAIRSPREAD_RELEASE=$(RELEASE) go test -trimpath -run '^$$' -bench . -benchtime 1x -timeout 60m ./test

dist:
	rm -rf dist
	for platform in $(PLATFORMS); do \
		os=$${platform%/*}; arch=$${platform#*/}; name=fairspread-$(VERSION)-$$os-$$arch; \
		GOOS=$$os GOARCH=$$arch go build -trimpath -ldflags "-s -w -X fairspread/cli.version=$(VERSION)" -o dist/$$name/ . && \
		cp -R LICENSE README.md docs dist/$$name && \
		tar -C dist -czf dist/$$name.tar.gz $$name && rm -r dist/$$name || exit; \
	done
