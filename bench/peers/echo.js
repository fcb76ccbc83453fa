import { serve } from "specproof/adapter";

await serve({ name: "echo", version: "1", operations: { echo: (params) => params } });
