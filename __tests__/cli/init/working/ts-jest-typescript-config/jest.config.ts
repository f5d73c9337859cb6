import type { Config } from "jest"

const config = {
    transform: {
        // The tests have options of their own.
        "^.+\\.ts$": ["ts-jest", { tsconfig: "tsconfig.json" }],
    },
} satisfies Config

export default config
