export { type Collector, type CollectorOptions, startCollector } from "./collector.js";
export { MetricsSender, type SenderOptions } from "./sender.js";
