<?xml version="1.0" encoding="UTF-8"?>
<!-- For Apache Karaf; see docs/containers.md. The paths start at a link named pelorus in Karaf's folder. -->
<features name="pelorus-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="pelorus" version="${project.version}" description="Acquisition, front end, estimator, tracker and MQTT">
    <feature>scr</feature>
    <bundle>file:pelorus/lib/pelorus-host.jar</bundle>
    <bundle>file:pelorus/bundles/jackson-core.jar</bundle>
    <bundle>file:pelorus/bundles/org.eclipse.paho.client.mqttv3.jar</bundle>
    <bundle>file:pelorus/bundles/pelorus-api.jar</bundle>
    <bundle>file:pelorus/bundles/pelorus-numerics.jar</bundle>
    <bundle>file:pelorus/bundles/pelorus-acquisition.jar</bundle>
    <bundle>file:pelorus/bundles/pelorus-frontend.jar</bundle>
    <bundle>file:pelorus/bundles/pelorus-estimator.jar</bundle>
    <bundle>file:pelorus/bundles/pelorus-tracker.jar</bundle>
    <bundle>file:pelorus/bundles/pelorus-mqtt.jar</bundle>
    <bundle>file:pelorus/bundles/pelorus-pipeline.jar</bundle>
    <bundle>file:pelorus/osgi/pelorus-container.jar</bundle>
  </feature>

  <feature name="pelorus-console" version="${project.version}" install="manual" description="The live page, metrics and health">
    <feature>pelorus</feature>
    <bundle>file:pelorus/bundles/pelorus-console.jar</bundle>
  </feature>

  <feature name="pelorus-audio" version="${project.version}" install="manual" description="Clips, live audio and the history">
    <feature>pelorus</feature>
    <bundle>file:pelorus/bundles/pelorus-audio.jar</bundle>
  </feature>

  <feature name="pelorus-locator" version="${project.version}" install="manual" description="Positions from the tracks of several gateways">
    <feature>pelorus</feature>
    <bundle>file:pelorus/bundles/pelorus-locator.jar</bundle>
  </feature>
</features>
